-- The functions, occupations, legal statuses and places that public records share. ConceptIndex derives all three tables.
-- A row of `concept` outlives its last use with a null body, so that /changes can announce its removal. Its key holds no wording.
CREATE TABLE IF NOT EXISTS concept (id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, body TEXT, position INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS concept_position ON concept (position, key);
-- Each way in which records write a concept. The count spares a write from reading all uses of a common one.
-- @derived
CREATE TABLE IF NOT EXISTS concept_wording (
  concept TEXT NOT NULL, hash INTEGER NOT NULL, body TEXT NOT NULL, uses INTEGER NOT NULL, PRIMARY KEY (concept, hash)) WITHOUT ROWID;
-- @derived
CREATE TABLE IF NOT EXISTS concept_use (
  agent TEXT NOT NULL, number INTEGER NOT NULL, concept TEXT NOT NULL, wording INTEGER NOT NULL, body TEXT NOT NULL, PRIMARY KEY (agent, number)) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS concept_use_concept ON concept_use (concept);
