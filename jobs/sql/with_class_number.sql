-- Every negative discriminant with a given h, orders included. Change the 2 to ask for another.
SELECT d, conductor, field_d FROM orders WHERE h = 2 ORDER BY n
