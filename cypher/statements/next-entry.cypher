MATCH (j:Journal {name: 'isaar'})
OPTIONAL MATCH (e:Entry {position: $position})
WHERE e.position <= j.head
RETURN j.store AS store, j.head AS head, e.at AS at, e.versions AS versions, e.settings AS settings
