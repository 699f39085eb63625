-- Search, over public nodes only. The tokens are cut and folded before they come here.
-- @derived
CREATE VIRTUAL TABLE IF NOT EXISTS search USING fts5 (tokens, content = '', contentless_delete = 1, tokenize = 'ascii');
-- `sort_name` is the common order of names, and `filing_name` is what a language's own collation compares.
-- The two years bound the time in which the node may have existed.
-- @derived
CREATE TABLE IF NOT EXISTS search_entry (
  number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, facets TEXT NOT NULL, kind TEXT NOT NULL,
  sort_name TEXT NOT NULL, filing_name TEXT NOT NULL, first_year INTEGER, last_year INTEGER);
CREATE INDEX IF NOT EXISTS search_entry_sort_name ON search_entry (kind, sort_name, key);
-- @derived
CREATE TABLE IF NOT EXISTS search_word (word TEXT PRIMARY KEY, reversed TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS search_word_reversed ON search_word (reversed);

-- The public components of finding aids. A row's id is that of its unit.
-- @derived
CREATE VIRTUAL TABLE IF NOT EXISTS component_search USING fts5 (tokens, content = '', contentless_delete = 1, tokenize = 'ascii');
