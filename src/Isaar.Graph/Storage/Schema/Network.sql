-- The places that records are harvested from. `body` is a HarvestSource.
-- @shared
CREATE TABLE IF NOT EXISTS harvest_source (name TEXT PRIMARY KEY, body TEXT NOT NULL) WITHOUT ROWID;

-- An editor joined `key` to `other`. With an empty `other`, the editor took `key` out of the group that its identifiers give.
-- @shared
CREATE TABLE IF NOT EXISTS group_choice (key TEXT NOT NULL, other TEXT NOT NULL, author TEXT NOT NULL, PRIMARY KEY (key, other)) WITHOUT ROWID;

-- The choices that `group_member` has taken into account, by which a write finds those that changed.
-- @derived
CREATE TABLE IF NOT EXISTS group_choice_applied (key TEXT NOT NULL, other TEXT NOT NULL, PRIMARY KEY (key, other)) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS group_choice_other ON group_choice_applied (other);

-- What identifies a public record beyond its institution. Two that hold one identifier are joined if either row `joins`.
-- @derived
CREATE TABLE IF NOT EXISTS identity (
  identifier TEXT NOT NULL, key TEXT NOT NULL, joins INTEGER NOT NULL, PRIMARY KEY (identifier, key), UNIQUE (key, identifier)) WITHOUT ROWID;

-- Public records that describe one entity. `first` is the lowest key among them. A group with a `conflict` is not followed.
-- @derived
CREATE TABLE IF NOT EXISTS group_member (key TEXT PRIMARY KEY, first TEXT NOT NULL, conflict TEXT) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS group_member_first ON group_member (first);
