CREATE INDEX isaar_record_id IF NOT EXISTS FOR (n:Agent) ON (n.recordId)
