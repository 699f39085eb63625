-- Access, and editors' work in progress. None of it is derived.
-- A token without a row here is from before roles, and has every right.
-- @shared
CREATE TABLE IF NOT EXISTS token_role (name TEXT PRIMARY KEY, role TEXT NOT NULL) WITHOUT ROWID;
-- Whoever has signed in through the identity provider. An admin's choice wins over the provider's claim.
-- @shared
CREATE TABLE IF NOT EXISTS person (
  id TEXT PRIMARY KEY, name TEXT NOT NULL, email TEXT, claimed_role TEXT NOT NULL, chosen_role TEXT) WITHOUT ROWID;
-- Sessions that were signed out of, kept until their cookies would have expired anyway.
-- @shared
CREATE TABLE IF NOT EXISTS ended_session (id TEXT PRIMARY KEY, expires INTEGER NOT NULL) WITHOUT ROWID;
-- @shared
CREATE TABLE IF NOT EXISTS accepted_finding (
  key TEXT, id TEXT, reason TEXT NOT NULL, author TEXT NOT NULL, at INTEGER NOT NULL, PRIMARY KEY (key, id)) WITHOUT ROWID;
-- Unpublished changes to a record. `base` is the version that they were made on.
-- @shared
CREATE TABLE IF NOT EXISTS pending_revision (
  key TEXT PRIMARY KEY, base INTEGER NOT NULL, author TEXT NOT NULL, reason TEXT, at INTEGER NOT NULL, body TEXT NOT NULL) WITHOUT ROWID;
