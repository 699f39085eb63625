// The hierarchy below a body on a day, written as year * 10000 + month * 100 + day.
MATCH (:Agent {recordId: $id})-[steps:HIERARCHICAL*1..10]->(below:Agent)
WHERE all(r IN steps WHERE r.directed AND coalesce(r.earliestStart, $day) <= $day AND coalesce(r.latestEnd, $day) >= $day)
RETURN below.name AS name, min(size(steps)) AS depth
ORDER BY name
