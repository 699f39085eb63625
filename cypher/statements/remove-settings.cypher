MATCH (e:Entry)
WHERE e.settings IS NOT NULL
REMOVE e.settings
