UNWIND $rows AS row
MERGE (n:Tombstone {key: row.key})
SET n = row
