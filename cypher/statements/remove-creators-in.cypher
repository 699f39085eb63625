UNWIND $rows AS value
MATCH (:Agent)-[r:CREATOR_OF]->(:Component {resource: value})
DELETE r
