-- Saved column mappings. The body is a JSON object of headings and fields.
-- @shared
CREATE TABLE IF NOT EXISTS column_mapping (name TEXT PRIMARY KEY, body TEXT NOT NULL) WITHOUT ROWID;
