-- Search, over public nodes only. The tokens are cut and folded before they come here.
-- @derived
CREATE VIRTUAL TABLE IF NOT EXISTS search USING fts5 (tokens, content = '', contentless_delete = 1, tokenize = 'ascii');
-- @derived
CREATE TABLE IF NOT EXISTS search_entry (number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, facets TEXT NOT NULL);
-- @derived
CREATE TABLE IF NOT EXISTS search_word (word TEXT PRIMARY KEY, reversed TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS search_word_reversed ON search_word (reversed);
