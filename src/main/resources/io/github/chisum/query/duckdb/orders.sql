-- The view orders: every discriminant f²·D between two bounds, for each field D in it.
-- The formulas are those of "Orders" in the manual's page on the mathematics.
WITH
numbers AS (SELECT unnest(range(2, floor(sqrt({top} // {least}))::BIGINT + 1)) AS f),
multiples AS (
    SELECT f AS p, unnest(range(f, (SELECT max(f) FROM numbers) + 1, f)) AS f FROM numbers),
primes AS (SELECT f AS p FROM multiples GROUP BY f HAVING count(*) = 1),
-- For each conductor, its primes p, each with its whole power q. A conductor is below 2^22.
conductors AS (
    SELECT f, list(struct_pack(p := p, q := gcd(f, pow(p, floor(22 / log2(p)))::BIGINT))) AS factors
    FROM multiples SEMI JOIN primes USING (p) GROUP BY f),
pairs AS (
    SELECT d, n, h, f, CASE n WHEN 3 THEN 3 WHEN 4 THEN 2 ELSE 1 END AS units,
        -- For an odd p, Euler's criterion gives χ(p) mod p as a power of D. The start
        -- value heads the list: given as an argument, it makes DuckDB 1.5 mix the rows.
        [struct_pack(p := x.p, q := x.q, chi := IF(x.p = 2, chi2, (list_reduce(
            list_prepend(1::BIGINT,
                [((x.p // 2) >> i) & 1 FOR i IN range(floor(log2(x.p))::BIGINT, -1, -1)]),
            lambda r, digit: r * r % x.p * IF(digit = 1, x.p - n % x.p, 1) % x.p
        ) + 1) % x.p - 1)) FOR x IN factors] AS factors
    FROM {rows} JOIN conductors
        ON n <= {top} // (f * f) AND n >= ({bottom} + f * f - 1) // (f * f)
    WHERE n <= {top} // 4)
SELECT d, n, 1::BIGINT AS conductor, d AS field_d, h,
    CASE n WHEN 3 THEN 4 WHEN 4 THEN 6 ELSE 12 END * h AS hurwitz12
FROM {rows} WHERE n BETWEEN {bottom} AND {top}
UNION ALL
SELECT f * f * d, f * f * n, f, d,
    h * list_reduce([x.q // x.p * (x.p - x.chi) FOR x IN factors], lambda a, b: a * b) // units,
    12 // units * h * list_reduce(
        [(x.q * x.p - 1 - x.chi * (x.q - 1)) // (x.p - 1) FOR x IN factors], lambda a, b: a * b)
FROM pairs
