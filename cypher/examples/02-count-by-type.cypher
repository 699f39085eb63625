// What the graph holds, without placeholders.
MATCH (a:Agent {described: true})
RETURN a.entityType AS type, count(*) AS agents
ORDER BY type
