-- The mean and variance of E_0/√N beside the random model, for composite N in the highest octave.
SELECT chi2, chi3, fields,
       round(mean, 4) AS mean, round(model_mean, 4) AS model_mean,
       round(variance, 4) AS variance, round(model_variance, 4) AS model_variance
FROM moments
WHERE k = 0 AND NOT prime AND octave = (SELECT max(octave) FROM moments)
ORDER BY chi2, chi3
