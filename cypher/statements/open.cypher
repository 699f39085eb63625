// The first node to arrive names the store; every later one learns that name.
MERGE (j:Journal {name: 'isaar'})
ON CREATE SET j.store = $store, j.format = $format, j.head = 0
RETURN j.store AS store, j.format AS format
