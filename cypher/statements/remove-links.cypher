UNWIND $rows AS row
MATCH (:Agent {key: row.source})-[r {key: row.key}]->(:Resource {key: row.target})
DELETE r
