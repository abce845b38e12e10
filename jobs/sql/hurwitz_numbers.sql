-- The Hurwitz class numbers H(n) up to 100, times 12 to make them whole. Other n have H(n) = 0.
SELECT 0 AS n, hurwitz12(0) AS hurwitz12
UNION ALL SELECT n, hurwitz12 FROM orders WHERE n <= 100
ORDER BY n
