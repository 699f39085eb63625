-- The tables that are the truth. This script runs first; Schema.cs explains the markers.

-- @shared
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
-- @shared
CREATE TABLE IF NOT EXISTS token (name TEXT PRIMARY KEY, hash TEXT NOT NULL UNIQUE, created INTEGER NOT NULL, revoked INTEGER) WITHOUT ROWID;
-- @shared
CREATE TABLE IF NOT EXISTS not_same (low TEXT, high TEXT, author TEXT NOT NULL, PRIMARY KEY (low, high)) WITHOUT ROWID;
