UNWIND $rows AS value
MATCH (n:Component {resource: value})
DETACH DELETE n
