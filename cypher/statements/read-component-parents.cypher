MATCH (c:Component)-[:PART_OF]->(parent)
WHERE c.key > $after AND c.key <= $last
RETURN {key: c.key, parent: parent.key} AS row
ORDER BY c.key
LIMIT $limit
