-- How many fields have a class group of each exponent up to 8, and the last of them. Needs --groups.
-- Elsenhans, Klüners and Nicolae (arXiv 1803.02056) find 17 of exponent 3, the last at N = 4027.
SELECT group_exponent(invariants) AS exponent, count(*) AS fields, max(n) AS greatest_n
FROM groups WHERE group_exponent(invariants) <= 8 GROUP BY 1 ORDER BY 1
