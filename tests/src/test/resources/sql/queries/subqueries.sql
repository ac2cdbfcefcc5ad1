-- Subqueries in every clause, and what they may read of the queries around them.
CREATE TABLE a (k INTEGER NOT NULL, x INTEGER, s VARCHAR)
INSERT INTO a VALUES (1, 10, 'p'), (2, 20, 'q'), (3, NULL, 'p'), (4, 20, NULL)
CREATE TABLE b (k INTEGER, y INTEGER)
INSERT INTO b VALUES (1, 5), (1, 15), (2, 20), (5, 50), (NULL, NULL)

SELECT (SELECT max(y) FROM b), (SELECT y FROM b WHERE k = 9), EXISTS (SELECT * FROM b), NOT EXISTS (SELECT 1 WHERE FALSE), ((SELECT 1)) + 1
=> 50|NULL|true|true|2
SELECT k, x IN (SELECT y FROM b), x NOT IN (SELECT y FROM b WHERE y > 0), x IN (SELECT y FROM b WHERE FALSE) FROM a ORDER BY k
=> 1|NULL|true|false; 2|true|false|false; 3|NULL|NULL|false; 4|true|false|false
SELECT k, x > ANY (SELECT y FROM b WHERE y > 10), x <= ALL (SELECT y FROM b WHERE y > 10), x = SOME (SELECT y FROM b), x <> ALL (SELECT y FROM b), x < ALL (SELECT y FROM b WHERE FALSE) FROM a ORDER BY k
=> 1|false|true|NULL|NULL|true; 2|true|false|true|false|true; 3|NULL|NULL|NULL|NULL|true; 4|true|false|true|false|true
SELECT k, (k, x) IN (SELECT k, y FROM b WHERE k > 0) FROM a ORDER BY k
=> 1|false; 2|true; 3|false; 4|false
SELECT 20.0 IN (SELECT y FROM b), '2' IN (SELECT k FROM a), NULL IN (SELECT k FROM a), 1 IN (SELECT NULL)
=> true|true|NULL|NULL
SELECT k FROM a WHERE k IN ((SELECT min(k) FROM b), 4) ORDER BY k
=> 1; 4
SELECT k FROM a WHERE k IN (SELECT k FROM b UNION SELECT 4 ORDER BY 1 DESC LIMIT 3) ORDER BY k
=> 4
SELECT (SELECT k FROM a) IN (1, 2)
=> error 21000

-- In WHERE and the select list
SELECT k FROM a WHERE EXISTS (SELECT 1 FROM b WHERE b.k = a.k) OR x IS NULL ORDER BY k
=> 1; 2; 3
SELECT k FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE b.k = a.k AND y <> x) AND k < 4 ORDER BY k
=> 2; 3
SELECT k, x NOT IN (SELECT y FROM b WHERE b.k = a.k), (SELECT x), (SELECT x + k WHERE k > 1) FROM a ORDER BY k
=> 1|true|10|NULL; 2|false|20|22; 3|true|NULL|NULL; 4|true|20|24
SELECT k, (SELECT count(*) + a.k FROM b WHERE b.k = a.k), (SELECT sum(y * a.k) FROM b) FROM a ORDER BY k
=> 1|3|90; 2|3|180; 3|3|270; 4|4|360
SELECT k, (SELECT count(*) FROM b GROUP BY a.k), (SELECT max(y) FROM b HAVING count(*) > a.k + 2) FROM a ORDER BY k
=> 1|5|50; 2|5|50; 3|5|NULL; 4|5|NULL
SELECT k, (SELECT count(*) FROM (SELECT y FROM b WHERE y < x UNION SELECT k) t) FROM a ORDER BY k
=> 1|2; 2|3; 3|1; 4|3
SELECT k, (SELECT max(v) FROM (VALUES (k), (x)) t (v)) FROM a ORDER BY k
=> 1|10; 2|20; 3|3; 4|20
SELECT k, (SELECT count(*) FROM b JOIN b c ON b.k = c.k AND c.y <= x) FROM a ORDER BY k
=> 1|2; 2|5; 3|0; 4|5
SELECT k, (WITH t AS (SELECT y FROM b WHERE b.k = a.k) SELECT count(*) + (SELECT max(y) FROM t) FROM t) FROM a ORDER BY k
=> 1|17; 2|21; 3|NULL; 4|NULL
SELECT DISTINCT (SELECT count(*) FROM b WHERE y = x) FROM a ORDER BY 1
=> 0; 1

-- Several levels deep
SELECT k, (SELECT (SELECT count(*) FROM a c WHERE c.x >= b.y AND c.k <> a.k) FROM b WHERE y = 20) FROM a ORDER BY k
=> 1|2; 2|1; 3|2; 4|1
SELECT k FROM a WHERE EXISTS (SELECT 1 FROM b WHERE EXISTS (SELECT 1 FROM b c WHERE c.k = a.k AND c.y > b.y)) ORDER BY k
=> 1; 2
SELECT k, (SELECT (SELECT (SELECT x + 1))) FROM a ORDER BY k
=> 1|11; 2|21; 3|NULL; 4|21

-- Over a join, on either side
SELECT a.k, y, (SELECT count(*) FROM b c WHERE c.y > b.y AND c.k >= a.k) FROM a LEFT JOIN b ON a.k = b.k ORDER BY 1, 2
=> 1|5|3; 1|15|2; 2|20|1; 3|NULL|0; 4|NULL|0
SELECT k, (SELECT count(*) FROM b c WHERE c.y > k * 10) FROM (SELECT k FROM a FULL JOIN b USING (k) WHERE (SELECT k) > 3) t ORDER BY k
=> 4|1; 5|1

-- In ON
SELECT a.k, y FROM a JOIN b ON y = (SELECT max(y) FROM b c WHERE c.k = a.k) ORDER BY 1
=> 1|15; 2|20
SELECT a.k, y FROM a LEFT JOIN b ON y = (SELECT max(y) FROM b c WHERE c.k = a.k) ORDER BY 1
=> 1|15; 2|20; 3|NULL; 4|NULL
SELECT a.k, y FROM a LEFT JOIN b ON a.k = b.k AND y IN (SELECT x FROM a) ORDER BY 1
=> 1|NULL; 2|20; 3|NULL; 4|NULL
SELECT a.k, y FROM a LEFT JOIN b ON a.k = b.k AND EXISTS (SELECT 1 FROM b c WHERE c.y > b.y AND c.k = a.k) ORDER BY 1
=> 1|5; 2|NULL; 3|NULL; 4|NULL
SELECT a.k, y FROM a RIGHT JOIN b ON a.k = b.k AND y > (SELECT min(c.y) FROM b c WHERE c.k <= a.k AND c.y <= b.y) ORDER BY 2
=> NULL|5; 1|15; 2|20; NULL|50; NULL|NULL
SELECT a.k, y FROM a FULL JOIN b ON a.k = b.k AND x IN (SELECT y FROM b) AND y > (SELECT 1) ORDER BY 1, 2
=> 1|NULL; 2|20; 3|NULL; 4|NULL; NULL|5; NULL|15; NULL|50; NULL|NULL

-- Around grouping
SELECT x, (SELECT count(*) FROM b WHERE y = x), sum(k) FROM a GROUP BY s, x ORDER BY x, 3
=> 10|0|1; 20|1|2; 20|1|4; NULL|0|3
SELECT x FROM a GROUP BY x HAVING count(*) > (SELECT count(*) FROM b WHERE y = x) AND EXISTS (SELECT 1 FROM b WHERE y > x + 35)
=> 10
SELECT x FROM a GROUP BY x ORDER BY (SELECT count(*) FROM b WHERE y > x), x
=> NULL; 20; 10
SELECT (SELECT count(*) FROM b WHERE b.k = a.k) AS n, count(*) FROM a GROUP BY n ORDER BY n
=> 0|2; 1|1; 2|1
SELECT sum((SELECT max(y) FROM b WHERE b.k = a.k)), count(*) FILTER (WHERE x IN (SELECT y FROM b)) FROM a
=> 35|2
SELECT s, sum(x) IN (SELECT y FROM b WHERE y > 0) FROM a GROUP BY s ORDER BY s
=> p|false; q|true; NULL|true
SELECT k FROM a ORDER BY (SELECT min(y) FROM b WHERE b.k = a.k) DESC, k
=> 3; 4; 2; 1

-- An aggregate of outer columns alone belongs to the outer query
SELECT (SELECT max(x)) FROM a
=> 20
SELECT s, (SELECT count(*) FROM b WHERE y <= sum(x)) FROM a GROUP BY s ORDER BY s
=> p|1; q|3; NULL|3
SELECT s FROM a GROUP BY s HAVING EXISTS (SELECT 1 FROM b WHERE y = 5 * sum(a.k)) ORDER BY s
=> p; NULL
SELECT k FROM a WHERE k = (SELECT max(x))
=> error 42803
SELECT s, (SELECT count(*) FROM b WHERE y = x) FROM a GROUP BY s
=> error 42803 "x"

SELECT (SELECT k, y FROM b)
=> error 42601
SELECT 1 IN (SELECT k, y FROM b)
=> error 42601
SELECT s > ANY (SELECT y FROM b) FROM a
=> error 42883
