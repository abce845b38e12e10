-- Sondow conjectures that the least and the greatest partial sum of χ add up to more than 0, for
-- every prime N ≡ 3 mod 4. This counts the exceptions, and finds the closest call. It needs --extremes.
SELECT count(*) AS primes, max(n) AS last_prime, count_if(s_min + s_max <= 0) AS exceptions,
       CAST(min((s_min + s_max) / s_max) AS DECIMAL(5, 4)) AS least_margin,
       min_by(n, (s_min + s_max) / s_max) AS least_margin_at
FROM extremes
WHERE prime
