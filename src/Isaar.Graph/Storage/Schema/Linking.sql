-- The linker's working tables: who claims an identifier, and who cites it.
-- @derived
CREATE TABLE IF NOT EXISTS merged (key TEXT PRIMARY KEY, survivor TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS merged_survivor ON merged (survivor);
-- @derived
CREATE TABLE IF NOT EXISTS claim (hash INTEGER, owner TEXT, scope INTEGER, PRIMARY KEY (hash, owner, scope)) WITHOUT ROWID;
-- @derived
CREATE TABLE IF NOT EXISTS citation (hash INTEGER, owner TEXT, position INTEGER, PRIMARY KEY (hash, owner, position)) WITHOUT ROWID;
-- @derived
CREATE TABLE IF NOT EXISTS statement (
  owner TEXT NOT NULL, position INTEGER NOT NULL, target TEXT NOT NULL, rank INTEGER NOT NULL, body TEXT NOT NULL, UNIQUE (owner, position));
CREATE INDEX IF NOT EXISTS statement_target ON statement (target, rank, owner, position);
