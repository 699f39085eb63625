// Writing first takes the lock, so that two writers cannot both read the same head.
MATCH (j:Journal {name: 'isaar'})
SET j.locked = true
REMOVE j.locked
WITH j
OPTIONAL MATCH (e:Entry {position: $position})
RETURN j.store AS store, j.head AS head, j.rewrite AS rewrite, e.operation AS operation
