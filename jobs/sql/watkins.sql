-- How many fields have each h up to 100, and the last of them. From a table to 2.4e6 on, this is
-- the complete list of M. Watkins, Math. Comp. 73 (2004).
SELECT h, fields, greatest_n FROM class_numbers WHERE h <= 100 ORDER BY h
