MATCH (j:Journal {name: 'isaar'})
SET j.store = $store, j.format = $format
