// Every superior that a body ever had.
MATCH (above:Agent)-[r:HIERARCHICAL {directed: true}]->(:Agent {recordId: $id})
RETURN above.name AS name, r.dates AS dates
ORDER BY name
