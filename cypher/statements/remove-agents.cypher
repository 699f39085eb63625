UNWIND $rows AS key
MATCH (n:Agent {key: key})
DETACH DELETE n
