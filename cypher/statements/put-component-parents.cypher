UNWIND $rows AS row
MATCH (c:Component {key: row.key})
MATCH (parent:Component|Resource {key: row.parent})
CALL (c) { MATCH (c)-[old:PART_OF]->() DELETE old }
CREATE (c)-[:PART_OF]->(parent)
