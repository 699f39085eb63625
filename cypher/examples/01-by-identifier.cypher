// One agent, by its record identifier.
MATCH (a:Agent {recordId: $id})
RETURN a.name AS name, a.dates AS dates
