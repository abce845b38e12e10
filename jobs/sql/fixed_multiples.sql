-- The sums E_k(B) that vanish, or are one multiple of h, for all the fields of a class in the table.
-- It needs --base. A class gives χ at the primes of B, and must have at least 20 fields with N > B.
WITH signed AS (
  SELECT base, k, e / h AS multiple,
         array_join(transform(
           filter(array(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73,
                        79, 83, 89, 97, 101, 103, 107, 109, 113), p -> base % p = 0),
           p -> substr('-0+', kronecker(d, p) + 2, 1)), '') AS signs
  FROM sums JOIN fields USING (d)
  WHERE n > greatest(base, 4) AND 2 * k + 1 < base
)
SELECT base, signs, k, min(multiple) AS multiple_of_h, count(*) AS fields
FROM signed
GROUP BY base, signs, k
HAVING min(multiple) = max(multiple) AND count(*) >= 20
ORDER BY base, signs, k
