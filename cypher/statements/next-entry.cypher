MATCH (j:Journal {name: 'isaar'})
OPTIONAL MATCH (before:Entry {position: $position - 1})
OPTIONAL MATCH (e:Entry {position: $position})
WHERE e.position <= j.head
RETURN j.store AS store, j.head AS head, j.rewrite AS rewrite, before.at AS before,
  e.at AS at, e.versions AS versions, e.settings AS settings, e.erasure AS erasure, e.reindex AS reindex
