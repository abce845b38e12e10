-- The primes p ≡ 3 mod 4 for which 1/p has a period of (p − 1)/2 decimal digits, which is half of the full period.
-- Their remainders are the squares mod p, so the digits of one period add up to 9·(p − 1)/4 − 9·h/2. It needs no table.
SELECT p, (p - 1) DIV 2 AS period, class_number(-p) AS h, 9 * (p - 1 - 2 * class_number(-p)) DIV 4 AS digit_sum
FROM (SELECT id AS p FROM range(7, 1000, 4))
WHERE is_prime(p) AND multiplicative_order(10, p) = (p - 1) DIV 2
ORDER BY p
