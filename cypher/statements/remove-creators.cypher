UNWIND $rows AS row
MATCH (:Agent {key: row.source})-[r:CREATOR_OF]->(:Component {key: row.target})
DELETE r
