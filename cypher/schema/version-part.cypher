CREATE CONSTRAINT isaar_version_part IF NOT EXISTS FOR (n:VersionPart) REQUIRE n.id IS UNIQUE
