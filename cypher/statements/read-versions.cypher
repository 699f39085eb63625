UNWIND $ids AS id
MATCH (v:Version {id: id})
RETURN v.body AS body, v.source AS source
ORDER BY v.ordinal
