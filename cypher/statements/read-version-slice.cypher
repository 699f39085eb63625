// Format 1 kept a version in one node, however long it was.
MATCH (v:Version {id: $id})
RETURN substring(v.body + '\n' + coalesce(v.source, ''), $start, $length) AS text
