// Where the records went: what a body and its successors created.
MATCH (:Agent {recordId: $id})-[:TEMPORAL*0..20 {directed: true}]->(creator:Agent)-[link:LINKED_TO]->(r:Resource)
WHERE 'creator' IN link.natures
RETURN DISTINCT r.name AS resource, creator.name AS creator
ORDER BY resource
