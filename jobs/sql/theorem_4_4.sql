-- Theorem 4.4, recovered from the rows. It fits E_k = of_h·h + of_e0·E_0 by least squares in each
-- of the paper's four cases, and counts the fields that the fitted law misses.
WITH sums AS (
  SELECT n % 24 AS n_mod_24, k, double(h) AS h, double(e0) AS e0, double(e) AS e
  FROM fields LATERAL VIEW posexplode(array(e0, e1, e2, e3, e4, e5)) AS k, e
  WHERE chi2 <> 0 AND chi3 <> 0 AND k > 0
), products AS (
  SELECT n_mod_24, k, sum(h * h) AS hh, sum(h * e0) AS h0, sum(e0 * e0) AS zz,
         sum(h * e) AS he, sum(e0 * e) AS ze
  FROM sums GROUP BY n_mod_24, k
), laws AS (
  SELECT n_mod_24, k,
         int(round(try_divide(he * zz - ze * h0, hh * zz - h0 * h0))) AS of_h,
         int(round(try_divide(ze * hh - he * h0, hh * zz - h0 * h0))) AS of_e0
  FROM products
)
SELECT n_mod_24, k, of_h, of_e0, count_if(NOT e <=> of_h * h + of_e0 * e0) AS exceptions
FROM sums JOIN laws USING (n_mod_24, k)
GROUP BY n_mod_24, k, of_h, of_e0
ORDER BY n_mod_24, k
