-- The fields Q(√(1 − 4m⁵)) for 2 ≤ m ≤ 1000 whose class group has a 5-rank of at least 2. There are 59.
-- It needs no table. Change the polynomial or the range to search another family.
WITH family AS (
  SELECT m, field_discriminant(1 - 4 * exact_power(m, 5)) AS d
  FROM range(2, 1001) AS numbers(m)
),
computed AS (SELECT m, d, class_group(d) AS invariants FROM family)
SELECT m, d, invariants
FROM computed
WHERE p_rank(invariants, 5) >= 2
ORDER BY m
