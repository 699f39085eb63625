UNWIND $rows AS row
MERGE (a:Agent {key: row.key})
SET a = row
REMOVE a:Person:Family:CorporateBody
FOREACH (once IN CASE row.entityType WHEN 'person' THEN [1] ELSE [] END | SET a:Person)
FOREACH (once IN CASE row.entityType WHEN 'family' THEN [1] ELSE [] END | SET a:Family)
FOREACH (once IN CASE row.entityType WHEN 'corporateBody' THEN [1] ELSE [] END | SET a:CorporateBody)
