MATCH (j:Journal {name: 'isaar'})
SET j.head = $position
CREATE (:Entry {position: $position, operation: $operation, at: $at, versions: $versions, settings: $settings, erasure: $erasure, reindex: $reindex})
