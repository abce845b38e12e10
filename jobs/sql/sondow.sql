-- Sondow conjectures that the least and the greatest partial sum of χ add up to more than 0, for
-- every prime N ≡ 3 mod 4. This counts the exceptions, and finds the first closest call. It needs --extremes.
WITH margins AS (SELECT n, (s_min + s_max) / s_max AS margin FROM extremes WHERE prime),
ranked AS (SELECT *, min(margin) OVER () AS closest FROM margins)
SELECT count(*) AS primes, max(n) AS last_prime, count_if(margin <= 0) AS exceptions,
       CAST(min(margin) AS DECIMAL(5, 4)) AS least_margin,
       min(CASE WHEN margin = closest THEN n END) AS least_margin_at
FROM ranked
