UNWIND $rows AS value
MATCH (n:Tombstone {key: value})
DETACH DELETE n
