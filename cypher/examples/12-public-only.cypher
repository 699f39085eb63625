// Neo4j holds private records too. An edge is private if either end is, so one test leaves them all out.
MATCH (:Agent {recordId: $id})-[r {private: false}]-(other:Agent)
RETURN DISTINCT other.name AS name
ORDER BY name
