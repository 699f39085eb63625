MATCH (j:Journal {name: 'isaar'})
SET j.rewrite = $place
