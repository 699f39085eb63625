-- The items of OAI-PMH. It lists their institutions, and counts them, without reading the nodes.
CREATE INDEX IF NOT EXISTS node_public_record ON node (institution) WHERE kind = 'agent' AND described = 1 AND private = 0;
