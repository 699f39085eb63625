MATCH (p:VersionPart {id: $id})
RETURN p.text AS text
