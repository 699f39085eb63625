UNWIND $rows AS row
CREATE (v:Version)
SET v = row
