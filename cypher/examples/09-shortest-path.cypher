// The shortest connection between two agents.
MATCH (a:Agent {recordId: $person}), (b:Agent {recordId: $id})
MATCH path = shortestPath((a)-[:HIERARCHICAL|TEMPORAL|FAMILY|ASSOCIATIVE*..12]-(b))
RETURN [n IN nodes(path) | n.name] AS names
