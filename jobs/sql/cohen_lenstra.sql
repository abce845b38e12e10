-- The ten commonest 3-parts of the class group, beside the shares that Cohen and Lenstra predict.
SELECT invariants, fields, fields / sum(fields) OVER () AS share, cohen_lenstra
FROM sylow WHERE p = 3 ORDER BY fields DESC LIMIT 10
