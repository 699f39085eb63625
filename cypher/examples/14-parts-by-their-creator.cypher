// The parts that name an agent as their own creator, and the finding aids that they lie in.
MATCH (:Agent {recordId: $person})-[:CREATOR_OF]->(c:Component)
MATCH (r:Resource {key: c.resource})
RETURN r.name AS resource, c.name AS part, c.referenceCode AS code
ORDER BY resource, part
