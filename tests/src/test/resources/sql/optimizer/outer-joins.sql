-- Predicates around outer joins, and the order of mixed joins. Rows are DuckDB's.
CREATE TABLE a (k INTEGER, x INTEGER NOT NULL)
INSERT INTO a VALUES (1, 10), (2, 20), (3, 30), (NULL, 40)
CREATE TABLE b (k INTEGER, y INTEGER NOT NULL)
INSERT INTO b VALUES (1, 1), (1, 2), (3, 0), (4, 4), (NULL, 5)
CREATE TABLE c (y INTEGER, z INTEGER)
INSERT INTO c VALUES (1, 100), (0, 200), (4, 400), (NULL, 500)

-- ON is not WHERE
SELECT x, y FROM a LEFT JOIN b ON a.k = b.k AND x > 10 ORDER BY x, y
=> 10|NULL; 20|NULL; 30|0; 40|NULL
SELECT x, y FROM a LEFT JOIN b ON a.k = b.k AND y > 1 ORDER BY x, y
=> 10|2; 20|NULL; 30|NULL; 40|NULL
SELECT x, y FROM a LEFT JOIN b ON a.k = b.k AND b.k = 1 ORDER BY x, y
=> 10|1; 10|2; 20|NULL; 30|NULL; 40|NULL
SELECT x, y FROM a RIGHT JOIN b ON a.k = b.k AND a.k = 3 ORDER BY y
=> 30|0; NULL|1; NULL|2; NULL|4; NULL|5
SELECT x, y FROM a FULL JOIN b ON a.k = b.k AND x = 10 AND y = 2 ORDER BY x, y
=> 10|2; 20|NULL; 30|NULL; 40|NULL; NULL|0; NULL|1; NULL|4; NULL|5
SELECT x, y FROM a LEFT JOIN b ON 1 = 0 ORDER BY x
=> 10|NULL; 20|NULL; 30|NULL; 40|NULL

-- Only a predicate that drops the padding makes a join inner
SELECT x, y FROM a LEFT JOIN b ON a.k = b.k WHERE y < 2 ORDER BY x
=> 10|1; 30|0
SELECT x FROM a LEFT JOIN b ON a.k = b.k WHERE y IS NULL ORDER BY x
=> 20; 40
SELECT x FROM a LEFT JOIN b ON a.k = b.k WHERE coalesce(y, 0) = 0 ORDER BY x
=> 20; 30; 40
SELECT x FROM a LEFT JOIN b ON a.k = b.k WHERE y = 2 OR x = 20 ORDER BY x
=> 10; 20
SELECT x FROM a LEFT JOIN b ON a.k = b.k WHERE y IS DISTINCT FROM 0 ORDER BY x
=> 10; 10; 20; 40
SELECT x FROM a LEFT JOIN b ON a.k = b.k WHERE NOT (y = 0 AND x = 30) ORDER BY x
=> 10; 10; 20; 40
SELECT x, y FROM a FULL JOIN b ON a.k = b.k WHERE y > 1 ORDER BY y
=> 10|2; NULL|4; NULL|5
SELECT x, y FROM a FULL JOIN b ON a.k = b.k WHERE x > 10 ORDER BY x
=> 20|NULL; 30|0; 40|NULL
SELECT x, count(y), count(*) FROM a LEFT JOIN b ON a.k = b.k GROUP BY x HAVING count(y) < 2 ORDER BY x
=> 20|0|1; 30|1|1; 40|0|1
SELECT x, one FROM a LEFT JOIN (SELECT b.k, 1 AS one FROM b JOIN c ON b.y = c.y) s ON a.k = s.k ORDER BY x
=> 10|1; 20|NULL; 30|1; 40|NULL

-- Outer joins among inner ones
SELECT x, z FROM a LEFT JOIN b ON a.k = b.k JOIN c ON b.y = c.y ORDER BY x
=> 10|100; 30|200
SELECT x, z FROM a LEFT JOIN b ON a.k = b.k JOIN c ON b.y IS NOT DISTINCT FROM c.y ORDER BY x
=> 10|100; 20|500; 30|200; 40|500
SELECT x, z FROM a LEFT JOIN b ON a.k = b.k LEFT JOIN c ON coalesce(b.y, 4) = c.y ORDER BY x, z
=> 10|100; 10|NULL; 20|400; 30|200; 40|400
SELECT x, z FROM a LEFT JOIN (b JOIN c ON b.y = c.y) ON a.k = b.k ORDER BY x
=> 10|100; 20|NULL; 30|200; 40|NULL

-- A join that adds no column may still repeat rows
SELECT count(*) FROM a LEFT JOIN b ON a.k = b.k
=> 5
SELECT count(*) FROM a LEFT JOIN (SELECT DISTINCT k FROM b) d ON a.k = d.k
=> 4
SELECT count(*) FROM a LEFT JOIN (SELECT DISTINCT k, y FROM b) d ON a.k = d.k
=> 5
