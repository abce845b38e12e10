-- How many primes N ≡ 3 mod 4 between 2^octave and 2^(octave + 1) have partial sums of χ that are
-- never negative: the sequence A095092 of the OEIS. It needs --extremes.
SELECT octave, fields AS primes, never_negative
FROM extremes_summary
WHERE prime
ORDER BY octave
