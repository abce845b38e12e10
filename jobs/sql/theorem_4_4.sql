-- Theorem 4.4, recovered from the rows. It fits E_k = of_h·h + of_e0·E_0 by least squares in each
-- of the paper's four cases, and counts the fields that the fitted law misses.
WITH points AS (
  SELECT n % 24 AS n_mod_24, k, CAST(h AS DOUBLE) AS h, CAST(e0 AS DOUBLE) AS e0,
         CAST(CASE k WHEN 1 THEN e1 WHEN 2 THEN e2 WHEN 3 THEN e3 WHEN 4 THEN e4 ELSE e5 END AS DOUBLE) AS e
  FROM fields CROSS JOIN range(1, 6) AS places(k)
  WHERE chi2 <> 0 AND chi3 <> 0
), products AS (
  SELECT n_mod_24, k, sum(h * h) AS hh, sum(h * e0) AS h0, sum(e0 * e0) AS zz,
         sum(h * e) AS he, sum(e0 * e) AS ze
  FROM points GROUP BY n_mod_24, k
), laws AS (
  SELECT n_mod_24, k,
         CAST(round((he * zz - ze * h0) / nullif(hh * zz - h0 * h0, 0)) AS INT) AS of_h,
         CAST(round((ze * hh - he * h0) / nullif(hh * zz - h0 * h0, 0)) AS INT) AS of_e0
  FROM products
)
SELECT n_mod_24, k, of_h, of_e0, count_if(e IS DISTINCT FROM of_h * h + of_e0 * e0) AS exceptions
FROM points JOIN laws USING (n_mod_24, k)
GROUP BY n_mod_24, k, of_h, of_e0
ORDER BY n_mod_24, k
