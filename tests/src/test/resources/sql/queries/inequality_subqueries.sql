-- A semi, anti or mark join with one inequality tries only each key's extremes. Key 0 has many
-- values, key 1 has one, key 2 has NULLs too, and key 3 has no rows.
CREATE TABLE r AS SELECT CASE WHEN i % 41 <> 0 THEN i % 3 END AS k, CASE WHEN i % 3 = 1 THEN 5 WHEN i % 3 = 0 OR i % 7 <> 0 THEN i * 37 % 23 END AS y FROM generate_series(1, 120) g(i)
CREATE TABLE l AS SELECT i, CASE WHEN i % 29 <> 0 THEN i % 4 END AS k, CASE WHEN i % 17 <> 0 THEN i % 27 - 2 END AS x FROM generate_series(1, 200) g(i)
-- Small enough to be the side in memory.
CREATE TABLE s AS SELECT * FROM l WHERE i <= 60

SELECT count(*), sum(i) FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k AND x < y)
=> 93|9300
SELECT count(*), sum(i) FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE x < y)
=> 30|3110
SELECT count(*), sum(i) FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.k = l.k AND x >= y)
=> 81|8185
SELECT count(*), sum(i) FROM l WHERE EXISTS (SELECT 1 FROM r WHERE x >= y)
=> 175|17594
SELECT count(*), sum(i) FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k AND x <> y)
=> 135|13533
SELECT count(*), sum(i) FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE x <> y)
=> 11|1122
SELECT count(*), sum(i) FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k AND x IS DISTINCT FROM y)
=> 143|14298
SELECT count(*), sum(i) FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE x IS DISTINCT FROM y)
=> 0|NULL
SELECT count(*), sum(i) FROM s WHERE EXISTS (SELECT 1 FROM r WHERE r.k = s.k AND x < y)
=> 29|832
SELECT count(*), sum(i) FROM s WHERE NOT EXISTS (SELECT 1 FROM r WHERE x < y)
=> 8|282
SELECT count(*), sum(i) FROM s WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.k = s.k AND x >= y)
=> 25|781
SELECT count(*), sum(i) FROM s WHERE EXISTS (SELECT 1 FROM r WHERE x >= y)
=> 52|1563
SELECT count(*), sum(i) FROM s WHERE EXISTS (SELECT 1 FROM r WHERE r.k = s.k AND x <> y)
=> 41|1227
SELECT count(*), sum(i) FROM s WHERE NOT EXISTS (SELECT 1 FROM r WHERE x <> y)
=> 3|102
SELECT count(*), sum(i) FROM s WHERE EXISTS (SELECT 1 FROM r WHERE r.k = s.k AND x IS DISTINCT FROM y)
=> 43|1278
SELECT count(*), sum(i) FROM s WHERE NOT EXISTS (SELECT 1 FROM r WHERE x IS DISTINCT FROM y)
=> 0|NULL
SELECT m, sum(i) FROM (SELECT i, x < ANY (SELECT y FROM r WHERE r.k = l.k) AS m FROM l) GROUP BY m ORDER BY m
=> false|9505; true|9300; NULL|1295
SELECT m, sum(i) FROM (SELECT i, x < ANY (SELECT y FROM r) AS m FROM l) GROUP BY m ORDER BY m
=> true|16990; NULL|3110
SELECT m, sum(i) FROM (SELECT i, x >= ANY (SELECT y FROM r WHERE r.k = l.k) AS m FROM l) GROUP BY m ORDER BY m
=> false|6932; true|11915; NULL|1253
SELECT m, sum(i) FROM (SELECT i, x >= ANY (SELECT y FROM r) AS m FROM l) GROUP BY m ORDER BY m
=> true|17594; NULL|2506
SELECT m, sum(i) FROM (SELECT i, x <> ANY (SELECT y FROM r WHERE r.k = l.k) AS m FROM l) GROUP BY m ORDER BY m
=> false|5802; true|13533; NULL|765
SELECT m, sum(i) FROM (SELECT i, x <> ANY (SELECT y FROM r) AS m FROM l) GROUP BY m ORDER BY m
=> true|18978; NULL|1122
SELECT m, sum(i) FROM (SELECT i, 5 IN (SELECT y FROM r WHERE r.k = l.k) AS m FROM l) GROUP BY m ORDER BY m
=> false|5572; true|14528
SELECT m, sum(i) FROM (SELECT i, 6 IN (SELECT y FROM r WHERE r.k = l.k) AS m FROM l) GROUP BY m ORDER BY m
=> false|10348; true|9752
SELECT m, sum(i) FROM (SELECT i, 99 IN (SELECT y FROM r WHERE r.k = l.k) AS m FROM l) GROUP BY m ORDER BY m
=> false|15332; NULL|4768
SELECT m, sum(i) FROM (SELECT i, x IS NULL AND NULL IN (SELECT y FROM r WHERE r.k = l.k) AS m FROM l) GROUP BY m ORDER BY m
=> false|19335; NULL|765
