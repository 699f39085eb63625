UNWIND $rows AS value
MATCH (v:Version {key: value})
RETURN v.id AS id, v.key AS key, v.number AS number, coalesce(v.parts, 0) AS parts,
  size(coalesce(v.body, '')) + size(coalesce(v.source, '')) AS characters
ORDER BY id
