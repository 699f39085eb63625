UNWIND $rows AS row
MATCH (:Agent {key: row.source})-[r {key: row.key}]->(:Agent {key: row.target})
DELETE r
