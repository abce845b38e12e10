-- The 65 known fields with one class in each genus. There are 2^(omega - 1) genera.
SELECT d, h FROM fields WHERE h = pow(2, omega - 1) ORDER BY n
