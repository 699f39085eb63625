UNWIND $rows AS row
MATCH (a:Agent {key: row.source})
MATCH (b:Agent {key: row.target})
MERGE (a)-[r:ASSOCIATIVE {key: row.properties.key}]->(b)
SET r = row.properties
