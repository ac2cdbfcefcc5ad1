-- Every way to write a join.
CREATE TABLE a (k INTEGER NOT NULL, x INTEGER, s VARCHAR)
INSERT INTO a VALUES (1, 10, 'p'), (2, 20, 'q'), (3, NULL, 'p'), (4, 20, NULL)
CREATE TABLE b (k INTEGER, y INTEGER)
INSERT INTO b VALUES (1, 5), (1, 15), (2, 20), (5, 50), (NULL, NULL)
CREATE TABLE c (k BIGINT, z INTEGER)
INSERT INTO c VALUES (2, 200), (5, 500), (6, 600)

SELECT a.k, y FROM a JOIN b ON a.k = b.k ORDER BY 1, 2
=> 1|5; 1|15; 2|20
SELECT a.k, y FROM a LEFT OUTER JOIN b ON a.k = b.k AND y > 5 AND x > 0 ORDER BY 1, 2
=> 1|15; 2|20; 3|NULL; 4|NULL
SELECT a.k, y FROM a RIGHT JOIN b ON a.k = b.k AND x = 10 ORDER BY 1, 2
=> 1|5; 1|15; NULL|20; NULL|50; NULL|NULL
SELECT a.k, b.k, y FROM a FULL JOIN b ON a.k = b.k ORDER BY 1, 2, 3
=> 1|1|5; 1|1|15; 2|2|20; 3|NULL|NULL; 4|NULL|NULL; NULL|5|50; NULL|NULL|NULL
SELECT count(*) FROM a CROSS JOIN b, c
=> 60
SELECT a.k, y FROM a INNER JOIN b ON x < y AND y < 50 ORDER BY 1, 2
=> 1|15; 1|20
SELECT count(*), count(y) FROM a LEFT JOIN b ON FALSE
=> 4|0
SELECT count(*) FROM a JOIN b ON NULL
=> 0
SELECT a.k, one FROM a LEFT JOIN (SELECT DISTINCT k, 1 AS one FROM b) t ON a.k = t.k ORDER BY 1
=> 1|1; 2|1; 3|NULL; 4|NULL
SELECT a.k FROM a LEFT JOIN b ON a.k = b.k WHERE b.k IS NULL ORDER BY 1
=> 3; 4
SELECT a.k, y, z FROM a LEFT JOIN (b JOIN c ON b.k = c.k) ON a.k = b.k ORDER BY 1
=> 1|NULL|NULL; 2|20|200; 3|NULL|NULL; 4|NULL|NULL
SELECT j.y, j.z FROM (b JOIN c USING (k)) j ORDER BY j.k
=> 20|200; 50|500

-- USING and NATURAL merge their columns, which come first
SELECT * FROM b JOIN a USING (k) ORDER BY k, y
=> 1|5|10|p; 1|15|10|p; 2|20|20|q
SELECT * FROM a NATURAL LEFT JOIN b WHERE k > 1 ORDER BY k
=> 2|20|q|20; 3|NULL|p|NULL; 4|20|NULL|NULL
SELECT * FROM a RIGHT JOIN b USING (k) ORDER BY k, y
=> 1|10|p|5; 1|10|p|15; 2|20|q|20; 5|NULL|NULL|50; NULL|NULL|NULL|NULL
SELECT k, a.k, b.k FROM a FULL JOIN b USING (K) WHERE k > 2 ORDER BY 1
=> 3|3|NULL; 4|4|NULL; 5|NULL|5
SELECT * FROM a FULL JOIN b USING (k) FULL JOIN c USING (k) ORDER BY k, y
=> 1|10|p|5|NULL; 1|10|p|15|NULL; 2|20|q|20|200; 3|NULL|p|NULL|NULL; 4|20|NULL|NULL|NULL; 5|NULL|NULL|50|500; 6|NULL|NULL|NULL|600; NULL|NULL|NULL|NULL|NULL
SELECT k, count(*) FROM a FULL JOIN b USING (k) GROUP BY k HAVING k < 3 OR k = 5 ORDER BY k
=> 1|2; 2|1; 5|1
SELECT b.* FROM a JOIN b USING (k) JOIN c USING (k)
=> 2|20
SELECT * FROM a t NATURAL JOIN a u ORDER BY k
=> 1|10|p; 2|20|q
SELECT count(*) FROM a NATURAL JOIN (SELECT 1 AS other UNION ALL SELECT 2) t
=> 8

-- A comma binds more loosely than JOIN
SELECT count(*), count(a.k) FROM a, b RIGHT JOIN c ON b.k = c.k
=> 12|12
SELECT count(*) FROM a, b JOIN c USING (k)
=> 8
SELECT 1 FROM a, b JOIN c ON a.k = c.k
=> error 42P01

-- LATERAL
SELECT k, twice FROM a, LATERAL (SELECT x * 2 AS twice) t ORDER BY k
=> 1|20; 2|40; 3|NULL; 4|40
SELECT a.k, top FROM a LEFT JOIN LATERAL (SELECT max(y) AS top FROM b WHERE b.k = a.k GROUP BY b.k) t ON TRUE ORDER BY 1
=> 1|15; 2|20; 3|NULL; 4|NULL
SELECT a.k, n FROM a JOIN LATERAL (SELECT count(*) AS n FROM b WHERE b.k = a.k) t ON n < a.k ORDER BY 1
=> 2|1; 3|0; 4|0
SELECT k, p, q FROM a, LATERAL (SELECT k + 1 AS p) t, LATERAL (SELECT p * k AS q) u ORDER BY k
=> 1|2|2; 2|3|6; 3|4|12; 4|5|20
SELECT a.k, z, total FROM a, c JOIN LATERAL (SELECT x + z AS total) t ON c.k = 2 ORDER BY 1
=> 1|200|210; 2|200|220; 3|200|NULL; 4|200|220
SELECT 1 FROM a RIGHT JOIN LATERAL (SELECT x) t ON TRUE
=> error 42P10

-- generate_series
SELECT * FROM generate_series(1, 3)
=> 1; 2; 3
SELECT generate_series FROM generate_series(5, 1, -2)
=> 5; 3; 1
SELECT g FROM generate_series(1 + 1, 3) g
=> 2; 3
SELECT count(*) FROM generate_series(1, NULL)
=> 0
SELECT i, x FROM generate_series(0, 2) t (i) JOIN a ON k = i ORDER BY i
=> 1|10; 2|20
SELECT * FROM generate_series(1.5, 2)
=> error 42883

SELECT 1 FROM a JOIN b
=> error 42601
SELECT 1 FROM a NATURAL JOIN b ON TRUE
=> error 42601
SELECT 1 FROM a JOIN b USING (x)
=> error 42703
SELECT 1 FROM a JOIN b USING (k, k)
=> error 42701
SELECT 1 FROM a JOIN b ON TRUE JOIN c USING (k)
=> error 42702
SELECT 1 FROM a JOIN b ON a.k * 1.5
=> error 42804
SELECT 1 FROM a JOIN (SELECT DATE '2024-01-01' AS k) t USING (k)
=> error 42883
