MATCH (n:Tombstone)
WHERE n.key > $after AND n.key <= $last
RETURN properties(n) AS row
ORDER BY n.key
LIMIT $limit
