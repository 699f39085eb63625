UNWIND $rows AS row
MERGE (n:VersionPart {id: row.id})
SET n = row
