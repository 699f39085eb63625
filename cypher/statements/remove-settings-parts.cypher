MATCH (n:VersionPart)
WHERE n.id STARTS WITH 'settings/'
DETACH DELETE n
