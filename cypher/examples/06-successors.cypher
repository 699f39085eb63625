// Lineage forwards, through splits and mergers.
MATCH (:Agent {recordId: $id})-[:TEMPORAL*1..20 {directed: true}]->(later:Agent)
RETURN DISTINCT later.name AS name
ORDER BY name
