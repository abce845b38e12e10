-- The sums E_k(B) that vanish, or are one multiple of h, for all the fields of a class in the table.
-- It needs --base. A class gives χ at the primes of B, and must have at least 20 fields with N > B.
WITH primes AS (
  -- A base of a table has three primes at most.
  SELECT base, count(*) AS primes, min(p) AS p1, sum(p) - min(p) - max(p) AS p2, max(p) AS p3
  FROM range(2, 121) AS bases(base) JOIN range(2, 121) AS numbers(p) ON base % p = 0
  WHERE is_prime(p) GROUP BY base
), signed AS (
  SELECT base, k, e / h AS multiple,
         substr('-0+', kronecker(d, p1) + 2, 1)
           || IF(primes > 2, substr('-0+', kronecker(d, p2) + 2, 1), '')
           || IF(primes > 1, substr('-0+', kronecker(d, p3) + 2, 1), '') AS signs
  FROM sums JOIN fields USING (d) JOIN primes USING (base)
  WHERE n > greatest(base, 4) AND 2 * k + 1 < base
)
SELECT base, signs, k, min(multiple) AS multiple_of_h, count(*) AS fields
FROM signed
GROUP BY base, signs, k
HAVING min(multiple) = max(multiple) AND count(*) >= 20
ORDER BY base, signs, k
