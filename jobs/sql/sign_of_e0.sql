-- How often the first twelfth is negative, zero or positive, in each class of χ(2) and χ(3).
SELECT chi2, chi3, sum(fields) AS fields,
       CAST(sum(negative) / sum(fields) AS DECIMAL(5, 4)) AS negative,
       CAST(sum(zero) / sum(fields) AS DECIMAL(5, 4)) AS zero,
       CAST(sum(positive) / sum(fields) AS DECIMAL(5, 4)) AS positive
FROM moments
WHERE k = 0
GROUP BY chi2, chi3
ORDER BY chi2, chi3
