UNWIND $rows AS key
MATCH (n:Resource {key: key})
DETACH DELETE n
