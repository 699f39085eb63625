-- Format 1. The tables above the line are the truth. Those below are derived, and `isaar reindex` makes them anew.
CREATE TABLE IF NOT EXISTS setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS journal (position INTEGER PRIMARY KEY, at INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS version (
  id INTEGER PRIMARY KEY, key TEXT NOT NULL, number INTEGER NOT NULL, position INTEGER NOT NULL, body TEXT NOT NULL, UNIQUE (key, number));
CREATE INDEX IF NOT EXISTS version_position ON version (position);
CREATE TABLE IF NOT EXISTS source (version INTEGER PRIMARY KEY, file_name TEXT NOT NULL, media_type TEXT NOT NULL, brotli BLOB NOT NULL);
-- What was once public and is no longer. Only history can tell, so a reindex keeps it.
CREATE TABLE IF NOT EXISTS tombstone (
  key TEXT PRIMARY KEY, kind TEXT NOT NULL, reason TEXT NOT NULL, position INTEGER NOT NULL,
  described INTEGER NOT NULL, redirect TEXT, source TEXT, target TEXT) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS tombstone_position ON tombstone (position);
CREATE TABLE IF NOT EXISTS token (name TEXT PRIMARY KEY, hash TEXT NOT NULL UNIQUE, created INTEGER NOT NULL, revoked INTEGER) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS not_same (low TEXT, high TEXT, author TEXT NOT NULL, PRIMARY KEY (low, high)) WITHOUT ROWID;

-- ----------------------------------------------------------------------------------------------------------------
CREATE TABLE IF NOT EXISTS merged (key TEXT PRIMARY KEY, survivor TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS merged_survivor ON merged (survivor);
CREATE TABLE IF NOT EXISTS claim (hash INTEGER, owner TEXT, scope INTEGER, PRIMARY KEY (hash, owner, scope)) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS citation (hash INTEGER, owner TEXT, position INTEGER, PRIMARY KEY (hash, owner, position)) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS statement (
  owner TEXT NOT NULL, position INTEGER NOT NULL, target TEXT NOT NULL, rank INTEGER NOT NULL, body TEXT NOT NULL, UNIQUE (owner, position));
CREATE INDEX IF NOT EXISTS statement_target ON statement (target, rank, owner, position);

-- In each graph table, `position` is the journal entry of the row's last change. A node's `touched` also moves when
-- one of its edges changes or a neighbour is renamed. Days are year * 10000 + month * 100 + day.
CREATE TABLE IF NOT EXISTS node (
  id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, name TEXT NOT NULL, described INTEGER NOT NULL, private INTEGER NOT NULL,
  record_id TEXT, institution TEXT, entity_type TEXT, resource_type TEXT, dates TEXT, version INTEGER NOT NULL,
  start_earliest INTEGER, start_latest INTEGER, end_earliest INTEGER, end_latest INTEGER, date_flags INTEGER,
  start_year INTEGER, end_year INTEGER, position INTEGER NOT NULL, touched INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS node_touched ON node (touched);
-- It holds all that counting reads. A store that has it with fewer columns is only slower.
CREATE INDEX IF NOT EXISTS node_kind ON node (kind, key, private, described, entity_type);
CREATE INDEX IF NOT EXISTS node_record_id ON node (record_id, kind, key);
CREATE INDEX IF NOT EXISTS node_name ON node (kind, name, key);

CREATE TABLE IF NOT EXISTS edge (
  key TEXT NOT NULL UNIQUE, source TEXT NOT NULL, target TEXT NOT NULL, category TEXT NOT NULL, kind TEXT, directed INTEGER NOT NULL,
  private INTEGER NOT NULL, dates TEXT, body TEXT NOT NULL,
  start_earliest INTEGER, start_latest INTEGER, end_earliest INTEGER, end_latest INTEGER, date_flags INTEGER,
  start_year INTEGER, end_year INTEGER, position INTEGER NOT NULL);
-- These two hold all that a search for a path reads. A store that has them with fewer columns is only slower.
CREATE INDEX IF NOT EXISTS edge_source ON edge (source, target, private, category, directed, start_earliest, start_latest, end_earliest, end_latest, date_flags);
CREATE INDEX IF NOT EXISTS edge_target ON edge (target, source, private, category, directed, start_earliest, start_latest, end_earliest, end_latest, date_flags);
CREATE INDEX IF NOT EXISTS edge_position ON edge (position);

-- `natures` is a JSON array.
CREATE TABLE IF NOT EXISTS link (
  key TEXT NOT NULL UNIQUE, agent TEXT NOT NULL, resource TEXT NOT NULL, natures TEXT NOT NULL, private INTEGER NOT NULL, dates TEXT, body TEXT NOT NULL,
  start_earliest INTEGER, start_latest INTEGER, end_earliest INTEGER, end_latest INTEGER, date_flags INTEGER,
  start_year INTEGER, end_year INTEGER, position INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS link_agent ON link (agent, resource);
CREATE INDEX IF NOT EXISTS link_resource ON link (resource);
CREATE INDEX IF NOT EXISTS link_position ON link (position);

-- Search, over public nodes only. The tokens are cut and folded before they come here.
CREATE VIRTUAL TABLE IF NOT EXISTS search USING fts5 (tokens, content = '', contentless_delete = 1, tokenize = 'ascii');
CREATE TABLE IF NOT EXISTS search_entry (number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, facets TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS search_word (word TEXT PRIMARY KEY, reversed TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS search_word_reversed ON search_word (reversed);

-- The one public view.
CREATE VIEW IF NOT EXISTS public_node AS SELECT * FROM node WHERE private = 0;
CREATE VIEW IF NOT EXISTS public_edge AS SELECT * FROM edge WHERE private = 0;
CREATE VIEW IF NOT EXISTS public_link AS SELECT * FROM link WHERE private = 0;
