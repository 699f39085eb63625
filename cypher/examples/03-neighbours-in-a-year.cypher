// Neighbours in a year. A missing end counts as possible.
MATCH (:Agent {recordId: $id})-[r:HIERARCHICAL|FAMILY|ASSOCIATIVE]-(other:Agent)
WHERE coalesce(r.startYear, $year) <= $year AND coalesce(r.endYear, $year) >= $year
RETURN other.name AS name, type(r) AS category
ORDER BY name
