-- One row for each finding aid (depth 0) and each of its components. `position` is the journal entry of the row's last
-- change, and `digest` tells whether a new version changes it. Conditions of access are long, so only the row that
-- states them holds them.
-- @derived
CREATE TABLE IF NOT EXISTS unit (
  id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, resource TEXT NOT NULL, parent TEXT, depth INTEGER NOT NULL, rank INTEGER NOT NULL,
  private INTEGER NOT NULL, title TEXT NOT NULL, reference_code TEXT, has_own_code INTEGER NOT NULL, has_codes_below INTEGER NOT NULL,
  level TEXT, extent TEXT, holder TEXT, own_access TEXT, access_from TEXT, creators_from TEXT NOT NULL, scope TEXT, url TEXT,
  digital_copies TEXT, dates TEXT, periods TEXT, span_from INTEGER NOT NULL, span_to INTEGER NOT NULL, part_count INTEGER NOT NULL,
  start_earliest INTEGER, start_latest INTEGER, end_earliest INTEGER, end_latest INTEGER, date_flags INTEGER,
  start_year INTEGER, end_year INTEGER, digest INTEGER NOT NULL, position INTEGER NOT NULL);
-- It holds all that the search for the parts of a period tests.
CREATE INDEX IF NOT EXISTS unit_parent ON unit (parent, rank, private, span_from, span_to, has_own_code, has_codes_below);
CREATE INDEX IF NOT EXISTS unit_resource ON unit (resource);
CREATE INDEX IF NOT EXISTS unit_position ON unit (position, key);
CREATE INDEX IF NOT EXISTS unit_reference_code ON unit (reference_code);

-- A component's own creators. `mention` is the position of the finding aid's statement, which knows the agent.
-- @derived
CREATE TABLE IF NOT EXISTS unit_creator (
  resource TEXT NOT NULL, mention INTEGER NOT NULL, unit TEXT NOT NULL, PRIMARY KEY (resource, mention, unit)) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS unit_creator_unit ON unit_creator (unit);

-- Components that left the public view, with the id that their row had. Only history can tell, so a reindex keeps it.
CREATE TABLE IF NOT EXISTS unit_removed (
  key TEXT PRIMARY KEY, resource TEXT NOT NULL, id INTEGER NOT NULL, position INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS unit_removed_position ON unit_removed (position);

CREATE VIEW IF NOT EXISTS described_unit AS
  SELECT u.*, (SELECT a.own_access FROM unit a WHERE a.key = u.access_from) AS access FROM unit u;
CREATE VIEW IF NOT EXISTS public_unit AS SELECT * FROM described_unit WHERE private = 0;
CREATE VIEW IF NOT EXISTS public_component AS SELECT * FROM public_unit WHERE depth > 0;

-- The creators of each component, its own or inherited.
CREATE VIEW IF NOT EXISTS public_component_creator AS
  SELECT u.key AS component, s.target AS agent FROM unit u
    JOIN unit_creator c ON c.unit = u.creators_from
    JOIN statement s ON s.owner = c.resource AND s.position = c.mention
    JOIN node n ON n.key = s.target AND n.private = 0
    WHERE u.private = 0
  UNION ALL
  SELECT u.key, l.agent FROM unit u
    JOIN link l ON l.resource = u.resource AND l.private = 0 AND instr(l.natures, '"creator"')
    WHERE u.private = 0 AND u.depth > 0 AND u.creators_from = u.resource;
