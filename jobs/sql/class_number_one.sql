-- The fields with unique factorisation. Heegner, Baker and Stark proved that there are nine.
SELECT d FROM fields WHERE h = 1 ORDER BY n
