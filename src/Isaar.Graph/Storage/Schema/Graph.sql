-- In each graph table, `position` is the journal entry of the row's last change. A node's `touched` also moves when
-- one of its edges changes or a neighbour is renamed. Days are year * 10000 + month * 100 + day.
-- @derived
CREATE TABLE IF NOT EXISTS node (
  id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, name TEXT NOT NULL, described INTEGER NOT NULL, private INTEGER NOT NULL,
  record_id TEXT, institution TEXT, entity_type TEXT, resource_type TEXT, dates TEXT, version INTEGER NOT NULL,
  start_earliest INTEGER, start_latest INTEGER, end_earliest INTEGER, end_latest INTEGER, date_flags INTEGER,
  start_year INTEGER, end_year INTEGER, position INTEGER NOT NULL, touched INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS node_touched ON node (touched, key);
-- It holds all that counting reads.
CREATE INDEX IF NOT EXISTS node_kind ON node (kind, key, private, described, entity_type);
CREATE INDEX IF NOT EXISTS node_record_id ON node (record_id, kind, key);
CREATE INDEX IF NOT EXISTS node_name ON node (kind, name, key);

-- @derived
CREATE TABLE IF NOT EXISTS edge (
  key TEXT NOT NULL UNIQUE, source TEXT NOT NULL, target TEXT NOT NULL, category TEXT NOT NULL, kind TEXT, directed INTEGER NOT NULL,
  private INTEGER NOT NULL, dates TEXT, body TEXT NOT NULL,
  start_earliest INTEGER, start_latest INTEGER, end_earliest INTEGER, end_latest INTEGER, date_flags INTEGER,
  start_year INTEGER, end_year INTEGER, position INTEGER NOT NULL);
-- These two hold all that a search for a path reads.
CREATE INDEX IF NOT EXISTS edge_source ON edge (source, target, private, category, directed, start_earliest, start_latest, end_earliest, end_latest, date_flags);
CREATE INDEX IF NOT EXISTS edge_target ON edge (target, source, private, category, directed, start_earliest, start_latest, end_earliest, end_latest, date_flags);
CREATE INDEX IF NOT EXISTS edge_position ON edge (position, key);

-- `natures` is a JSON array.
-- @derived
CREATE TABLE IF NOT EXISTS link (
  key TEXT NOT NULL UNIQUE, agent TEXT NOT NULL, resource TEXT NOT NULL, natures TEXT NOT NULL, private INTEGER NOT NULL, dates TEXT, body TEXT NOT NULL,
  start_earliest INTEGER, start_latest INTEGER, end_earliest INTEGER, end_latest INTEGER, date_flags INTEGER,
  start_year INTEGER, end_year INTEGER, position INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS link_agent ON link (agent, resource);
CREATE INDEX IF NOT EXISTS link_resource ON link (resource);
CREATE INDEX IF NOT EXISTS link_position ON link (position, key);

-- The one public view.
CREATE VIEW IF NOT EXISTS public_node AS SELECT * FROM node WHERE private = 0;
CREATE VIEW IF NOT EXISTS public_edge AS SELECT * FROM edge WHERE private = 0;
CREATE VIEW IF NOT EXISTS public_link AS SELECT * FROM link WHERE private = 0;
