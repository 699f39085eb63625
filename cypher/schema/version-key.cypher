CREATE INDEX isaar_version_key IF NOT EXISTS FOR (n:Version) ON (n.key)
