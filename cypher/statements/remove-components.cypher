UNWIND $rows AS value
MATCH (n:Component {key: value})
DETACH DELETE n
