// Lineage backwards.
MATCH (earlier:Agent)-[:TEMPORAL*1..20 {directed: true}]->(:Agent {recordId: $id})
RETURN DISTINCT earlier.name AS name
ORDER BY name
