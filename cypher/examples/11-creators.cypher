// From a resource back to its creators.
MATCH (creator:Agent)-[link:LINKED_TO]->(:Resource {recordId: $resource})
WHERE 'creator' IN link.natures
RETURN creator.name AS name
ORDER BY name
