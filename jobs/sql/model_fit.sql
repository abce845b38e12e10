-- The mean and variance of E_0/√N beside the random model, with all octaves pooled.
SELECT chi2, chi3, sum(fields) AS fields,
       round(sum(fields * mean) / sum(fields), 4) AS mean,
       round(max(model_mean) FILTER (WHERE NOT prime), 4) AS model_mean,
       round(sum(fields * (variance + mean * mean)) / sum(fields)
             - pow(sum(fields * mean) / sum(fields), 2), 4) AS variance,
       round(max(model_variance) FILTER (WHERE NOT prime), 4) AS model_variance
FROM moments
WHERE k = 0
GROUP BY chi2, chi3
ORDER BY chi2, chi3
