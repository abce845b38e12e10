-- The first field with each p-rank, in a table made with --groups.
SELECT p, rank, -min(least_n) AS d, sum(fields) AS fields
FROM ranks WHERE rank > 0 GROUP BY p, rank ORDER BY p, rank
