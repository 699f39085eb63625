MATCH (a:Agent)-[r:CREATOR_OF]->(b:Component)
WHERE a.key >= $from AND a.key <= $to
WITH a, r, b, a.key + ' ' + r.key AS place
WHERE place > $after AND place <= $last
RETURN {source: a.key, target: b.key, type: type(r), properties: properties(r)} AS row
ORDER BY place
LIMIT $limit
