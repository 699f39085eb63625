UNWIND $rows AS value
MATCH (n:VersionPart {id: value})
DETACH DELETE n
