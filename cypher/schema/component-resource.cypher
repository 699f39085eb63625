CREATE INDEX isaar_component_resource IF NOT EXISTS FOR (n:Component) ON (n.resource)
