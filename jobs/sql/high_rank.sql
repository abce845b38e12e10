-- Searches a window for class groups with a 3-rank of at least 3, or a 5-rank or a 7-rank of at least 2.
-- It needs no table: the data source computes the fields as the query reads them. Change the window to search further.
-- Only Spark has the data source.
CREATE OR REPLACE TEMPORARY VIEW searched USING chisum OPTIONS (from '1e9', to '1e9+2e5', groups 'true');

-- The p-rank is above i just when p divides the factor with the index i, which counts from 0.
SELECT d, h, invariants
FROM searched
WHERE get(invariants, 2) % 3 = 0 OR get(invariants, 1) % 5 = 0 OR get(invariants, 1) % 7 = 0
ORDER BY n
