UNWIND $rows AS value
MATCH (v:Version {id: value})
RETURN v.id AS id, v.body AS body, v.source AS source
ORDER BY id
