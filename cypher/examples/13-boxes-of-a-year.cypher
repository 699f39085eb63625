// Provenance down to the shelf: the reference codes of a year, in what a body and its successors created.
MATCH (:Agent {recordId: $id})-[:TEMPORAL*0..20 {directed: true}]->(:Agent)-[link:LINKED_TO]->(r:Resource)
WHERE 'creator' IN link.natures
MATCH (r)<-[:PART_OF*1..12]-(c:Component)
WHERE c.referenceCode IS NOT NULL AND c.startYear <= $year AND c.endYear >= $year
RETURN DISTINCT c.referenceCode AS code
ORDER BY code
