-- Each erasure, by its journal entry. The body holds keys and hashes, and no text of a record.
-- `cleaned` is set once this folder's files hold nothing of it, so that a cleanup that was cut short is taken up again.
CREATE TABLE IF NOT EXISTS erasure (position INTEGER PRIMARY KEY, body TEXT NOT NULL, cleaned INTEGER NOT NULL);
