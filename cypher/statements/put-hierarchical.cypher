UNWIND $rows AS row
MATCH (a:Agent {key: row.source})
MATCH (b:Agent {key: row.target})
MERGE (a)-[r:HIERARCHICAL {key: row.properties.key}]->(b)
SET r = row.properties
