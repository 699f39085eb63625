UNWIND $rows AS row
MERGE (n:Component {key: row.key})
SET n = row
