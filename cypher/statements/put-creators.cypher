UNWIND $rows AS row
MATCH (a:Agent {key: row.source})
MATCH (b:Component {key: row.target})
MERGE (a)-[r:CREATOR_OF {key: row.properties.key}]->(b)
SET r = row.properties
