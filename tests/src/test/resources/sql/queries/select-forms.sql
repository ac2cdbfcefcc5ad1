-- Shorter and longer ways to write a SELECT.
CREATE TABLE a (k INTEGER NOT NULL, x INTEGER, s VARCHAR)
INSERT INTO a VALUES (1, 10, 'p'), (2, 20, 'q'), (3, NULL, 'p'), (4, 20, NULL)
CREATE TABLE b (k INTEGER, y INTEGER)
INSERT INTO b VALUES (1, 5), (1, 15), (2, 20), (5, 50), (NULL, NULL)

SELECT DISTINCT ON (x) k FROM a ORDER BY x, k DESC
=> 1; 4; 3
SELECT DISTINCT ON (1, k % 2) s, k FROM a ORDER BY s, k % 2, k LIMIT 2
=> p|1; q|2
SELECT DISTINCT ON (n) count(*) AS n, s FROM a GROUP BY s ORDER BY n, s
=> 1|q; 2|p
SELECT count(*) FROM (SELECT DISTINCT s FROM a ORDER BY random()) d
=> 3
SELECT DISTINCT x FROM a ORDER BY -x
=> 20; 10; NULL

SELECT * EXCLUDE (x) REPLACE (k * 2 AS k) FROM a WHERE k = 2
=> 4|q
SELECT * EXCLUDE (b.k, s), b.* EXCLUDE y FROM a JOIN b ON x = y ORDER BY 1
=> 2|20|20|2; 4|20|20|2
SELECT n FROM (SELECT * RENAME (k AS n) FROM a) r WHERE x = 10
=> 1
SELECT * EXCLUDE (nope) FROM a
=> error 42703 nope
SELECT * REPLACE (1 AS nope) FROM a
=> error 42703
SELECT * EXCLUDE (k, y) FROM b
=> error 42601
CREATE VIEW v AS SELECT * EXCLUDE (s) REPLACE ((SELECT count(*) FROM (SELECT * FROM b) c) + k AS x) FROM a
CREATE VIEW w AS FROM a WHERE k = 1
SELECT * FROM v, w WHERE v.k = 2
=> 2|7|1|10|p

FROM a WHERE k = 2
=> 2|20|q
FROM a SELECT s, count(*) GROUP BY s ORDER BY s LIMIT 1
=> p|2
WITH c AS (FROM b) FROM (FROM c) d SELECT max(y) WHERE k IN (FROM a SELECT k)
=> 20

-- An alias serves later items and WHERE, unless a column has the name.
SELECT k + 1 AS n, n * 2 AS m, m + n FROM a WHERE m > 8
=> 5|10|15
SELECT k + 1 AS k, k FROM a WHERE k = 1
=> 2|1
SELECT sum(x) AS total, total / 10 FROM a
=> 50|5
SELECT k FROM a WHERE EXISTS (SELECT y AS x FROM b WHERE x = 10) ORDER BY k
=> 1
SELECT count(*) FROM (SELECT random() AS r, r + 0 AS same FROM a) c WHERE r = same
=> 4
SELECT random() AS r FROM a WHERE r < 0.5
=> error HYC00
SELECT m, 1 AS m FROM a
=> error 42703

SELECT k FROM b INTERSECT ALL (VALUES (1), (1), (1), (2), (NULL), (7)) ORDER BY 1
=> 1; 1; 2; NULL
SELECT x FROM a EXCEPT ALL SELECT y FROM b ORDER BY 1
=> 10; 20
SELECT count(*) FROM (SELECT 1 FROM generate_series(1, 10000) EXCEPT ALL SELECT 1 FROM b EXCEPT ALL SELECT 1) c
=> 9994

SELECT k FROM a ORDER BY k LIMIT (SELECT count(*) FROM b WHERE k = 1) OFFSET (SELECT 1)
=> 2; 3
SELECT count(*) FROM (SELECT k FROM a LIMIT (SELECT max(k) FROM b WHERE k > 9)) c
=> 4
SELECT k, (SELECT sum(y) FROM (SELECT y FROM b ORDER BY y LIMIT a.k) c) FROM a ORDER BY k
=> 1|5; 2|20; 3|40; 4|90
SELECT k FROM a LIMIT (SELECT -1)
=> error 22 negative
SELECT x FROM a ORDER BY x FETCH FIRST 2 ROWS WITH TIES
=> 10; 20; 20
SELECT x FROM a ORDER BY x OFFSET 1 FETCH FIRST ROW WITH TIES
=> 20; 20
SELECT x FROM a ORDER BY x OFFSET 2 FETCH FIRST 0 ROWS WITH TIES
=>
SELECT x FROM a FETCH FIRST 2 ROWS WITH TIES
=> error 42601 ORDER BY

SELECT * FROM a SEMI JOIN b ON a.k = b.k ORDER BY k
=> 1|10|p; 2|20|q
SELECT t.k, c.y FROM a t ANTI JOIN b USING (k) LEFT JOIN b c ON c.y = x WHERE t.k > 0 ORDER BY 1
=> 3|NULL; 4|20
SELECT y FROM a SEMI JOIN b USING (k)
=> error 42703
SELECT a.k, c.y FROM a LEFT JOIN b JOIN b c ON b.y = c.y ON a.x = b.y ORDER BY 1
=> 1|NULL; 2|20; 3|NULL; 4|20
SELECT a.k, y FROM a FULL JOIN b ON EXISTS (SELECT 1 WHERE x = y) ORDER BY 1, 2
=> 1|NULL; 2|20; 3|NULL; 4|20; NULL|5; NULL|15; NULL|50; NULL|NULL

SELECT k FROM a WHERE (k, x) = (SELECT k, y FROM b WHERE y = 20)
=> 2
SELECT (1, NULL) IS NULL, (1, NULL) IS NOT NULL, (NULL, NULL) IS NULL, (1, 2) IS NOT NULL
=> false|false|true|true
SELECT {fn DAYOFWEEK(DATE '2024-01-07')}, {fn DAYOFWEEK(DATE '2024-01-13')}, {fn LENGTH(' ab  ')}, {fn LOG(1)}, {fn LOG(exp(2))}
=> 1|7|3|0|2
CREATE TABLE words (pivot INTEGER, asof INTEGER, semi INTEGER, map INTEGER)
SELECT (pivot), asof, semi.semi, map FROM words semi
=>

-- An aggregate belongs to the innermost query that it reads, through subqueries too.
SELECT (SELECT max((SELECT x))) FROM a
=> 20
SELECT (SELECT max(a.k + (SELECT y)) FROM b) FROM a ORDER BY k
=> 51; 52; 53; 54
SELECT s, (SELECT (SELECT sum(x) FILTER (WHERE k > 1))), (SELECT grouping(s)) FROM a GROUP BY ROLLUP (s) ORDER BY 3, 1
=> p|NULL|0; q|20|0; NULL|20|0; NULL|40|1
