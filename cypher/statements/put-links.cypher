UNWIND $rows AS row
MATCH (a:Agent {key: row.source})
MATCH (b:Resource {key: row.target})
MERGE (a)-[r:LINKED_TO {key: row.properties.key}]->(b)
SET r = row.properties
