UNWIND $rows AS row
MERGE (n:Version {id: row.id})
SET n = row
