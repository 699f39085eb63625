MATCH (e:Entry)
WHERE e.position >= $first AND e.position <= $last
RETURN e.position AS position, e.at AS at, e.versions AS versions, (e.settings IS NOT NULL OR e.erasure IS NOT NULL) AS more
ORDER BY position
