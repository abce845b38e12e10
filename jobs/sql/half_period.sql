-- The primes p ≡ 3 mod 4 for which 1/p has a period of (p − 1)/2 decimal digits, which is half of the full period.
-- Their remainders are the squares mod p, so the digits of one period add up to 9·(p − 1)/4 − 9·h/2. It needs no table.
SELECT p, multiplicative_order(10, p) AS period, class_number(-p) AS h,
       CAST(9 * (p - 1 - 2 * class_number(-p)) / 4 AS BIGINT) AS digit_sum
FROM range(7, 1000, 4) AS numbers(p)
WHERE is_prime(p) AND 2 * multiplicative_order(10, p) = p - 1
ORDER BY p
