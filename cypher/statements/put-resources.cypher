UNWIND $rows AS row
MERGE (r:Resource {key: row.key})
SET r = row
