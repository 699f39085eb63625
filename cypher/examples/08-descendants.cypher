// A person's descendants.
MATCH (:Person {recordId: $person})-[:FAMILY*1..10 {kind: 'parenthood', directed: true}]->(child:Agent)
RETURN DISTINCT child.name AS name
ORDER BY name
