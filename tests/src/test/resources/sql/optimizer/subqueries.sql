-- Correlated subqueries. Rows are DuckDB's, except in the last section, where it fails on some.
CREATE TABLE o (id INTEGER NOT NULL, k INTEGER, v INTEGER)
INSERT INTO o VALUES (1, 1, 10), (2, 1, 20), (3, 2, NULL), (4, 3, 5), (5, NULL, 7)
CREATE TABLE i (k INTEGER, w INTEGER)
INSERT INTO i VALUES (1, 10), (1, 4), (2, NULL), (NULL, 7), (9, 0), (9, 0)
CREATE TABLE nothing (k INTEGER)

-- An aggregate without GROUP BY has a row even when nothing matches
SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k) FROM o ORDER BY id
=> 1|2; 2|2; 3|1; 4|0; 5|0
SELECT id FROM o WHERE (SELECT count(w) FROM i WHERE i.k = o.k) = 0 ORDER BY id
=> 3; 4; 5
SELECT id, (SELECT count(*) + coalesce(sum(w), 100) FROM i WHERE i.k = o.k) FROM o ORDER BY id
=> 1|16; 2|16; 3|101; 4|100; 5|100
SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k HAVING count(*) <> 1) FROM o ORDER BY id
=> 1|2; 2|2; 3|NULL; 4|0; 5|0
SELECT id, (SELECT 12 / count(*) FROM i WHERE i.k = o.k HAVING count(*) > 0) FROM o ORDER BY id
=> 1|6; 2|6; 3|12; 4|NULL; 5|NULL
SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k GROUP BY i.k) FROM o ORDER BY id
=> 1|2; 2|2; 3|1; 4|NULL; 5|NULL
SELECT id, EXISTS (SELECT max(w) FROM i WHERE i.k = o.k), 0 IN (SELECT count(*) FROM i WHERE i.k = o.k) FROM o ORDER BY id
=> 1|true|false; 2|true|false; 3|true|false; 4|true|true; 5|true|true
SELECT id, (SELECT count(*) FROM i WHERE i.k < o.k), (SELECT count(*) FROM i WHERE o.v > 9) FROM o ORDER BY id
=> 1|0|6; 2|0|6; 3|2|0; 4|3|0; 5|0|0
SELECT id, (SELECT sum(w + o.id) FROM i WHERE i.k = o.k) FROM o ORDER BY id
=> 1|16; 2|18; 3|NULL; 4|NULL; 5|NULL
SELECT id, (SELECT max(n) FROM (SELECT count(*) AS n FROM i WHERE i.k = o.k) c) FROM o ORDER BY id
=> 1|2; 2|2; 3|1; 4|0; 5|0
SELECT id, (SELECT count(*) FROM nothing n WHERE n.k = o.k) FROM o WHERE id < 3 ORDER BY id
=> 1|0; 2|0
SELECT k, (SELECT count(*) FROM i WHERE i.k = o.k) FROM o GROUP BY k ORDER BY k
=> 1|2; 2|1; 3|0; NULL|0

-- NULL as an outer value
SELECT id, (SELECT sum(w) FROM i WHERE i.k IS NOT DISTINCT FROM o.k) FROM o ORDER BY id
=> 1|14; 2|14; 3|NULL; 4|NULL; 5|7
SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k OR o.k IS NULL) FROM o ORDER BY id
=> 1|2; 2|2; 3|1; 4|0; 5|6
SELECT id, (SELECT coalesce(o.v, -1) FROM i WHERE i.k = o.k AND i.w IS NULL) FROM o ORDER BY id
=> 1|NULL; 2|NULL; 3|-1; 4|NULL; 5|NULL

-- IN, ANY, ALL and EXISTS in three-valued logic
SELECT id, v IN (SELECT w FROM i WHERE i.k = o.k), v NOT IN (SELECT w FROM i WHERE i.k <= o.k) FROM o ORDER BY id
=> 1|true|false; 2|false|true; 3|NULL|NULL; 4|false|NULL; 5|false|true
SELECT id FROM o WHERE v NOT IN (SELECT w FROM i WHERE i.k = o.k) ORDER BY id
=> 2; 4; 5
SELECT count(*) FROM o WHERE id NOT IN (SELECT k FROM i)
=> 0
SELECT id FROM o WHERE id NOT IN (SELECT k FROM i WHERE k > 0) ORDER BY id
=> 3; 4; 5
SELECT id FROM o WHERE k NOT IN (SELECT k FROM i WHERE k > 0) ORDER BY id
=> 4
SELECT count(*) FROM o WHERE k NOT IN (SELECT k FROM nothing)
=> 5
SELECT id, v > ALL (SELECT w FROM i WHERE i.k = o.k), v > ANY (SELECT w FROM i WHERE i.k <> o.k) FROM o ORDER BY id
=> 1|false|true; 2|true|true; 3|NULL|NULL; 4|true|true; 5|true|false
SELECT id FROM o WHERE NOT EXISTS (SELECT 1 FROM i WHERE i.k = o.k AND i.w <> o.v) ORDER BY id
=> 3; 4; 5
SELECT id FROM o WHERE id = 4 OR EXISTS (SELECT 1 FROM i WHERE i.w = o.v) ORDER BY id
=> 1; 4; 5
SELECT id FROM o WHERE EXISTS (SELECT w FROM i WHERE i.k = o.k ORDER BY w LIMIT 1) ORDER BY id
=> 1; 2; 3
SELECT count(*) FROM o WHERE EXISTS (SELECT w FROM i WHERE i.k = o.k LIMIT 0)
=> 0

-- Correlation under unions, outer joins, shared definitions and other subqueries
SELECT id, (SELECT sum(x) FROM (SELECT w AS x FROM i WHERE i.k = o.k UNION ALL SELECT o.id) u) FROM o ORDER BY id
=> 1|15; 2|16; 3|3; 4|4; 5|5
SELECT id, (SELECT count(*) FROM (SELECT k FROM i WHERE w < o.v UNION SELECT o.k) u) FROM o ORDER BY id
=> 1|3; 2|3; 3|1; 4|3; 5|3
SELECT id, (SELECT count(b.w) FROM i a LEFT JOIN (SELECT * FROM i WHERE w < o.v) b ON a.k = b.k) FROM o ORDER BY id
=> 1|6; 2|8; 3|0; 4|6; 5|6
SELECT id, (SELECT count(*) FROM (SELECT k FROM i WHERE k = o.k) a FULL JOIN (SELECT k FROM i WHERE w < o.v) b ON a.k = b.k) FROM o ORDER BY id
=> 1|5; 2|7; 3|1; 4|3; 5|3
SELECT id, (WITH m AS (SELECT w FROM i WHERE i.k = o.k) SELECT count(*) FROM m a, m b) FROM o ORDER BY id
=> 1|4; 2|4; 3|1; 4|0; 5|0
SELECT id FROM o WHERE EXISTS (SELECT 1 FROM i WHERE i.k = o.k AND i.w < (SELECT max(p.v) FROM o p WHERE p.k = i.k AND p.id <> o.id)) ORDER BY id
=> 1; 2
SELECT id, (SELECT (SELECT (SELECT count(*) FROM i WHERE i.k = o.k))) FROM o ORDER BY id
=> 1|2; 2|2; 3|1; 4|0; 5|0
SELECT id, x FROM o, LATERAL (SELECT w + o.id AS x FROM i WHERE i.k = o.k) l ORDER BY id, x
=> 1|5; 1|11; 2|6; 2|12; 3|NULL
SELECT id, x, one FROM o LEFT JOIN LATERAL (SELECT o.id AS x, 1 AS one FROM i WHERE i.w = o.v) l ON TRUE ORDER BY id
=> 1|1|1; 2|NULL|NULL; 3|NULL|NULL; 4|NULL|NULL; 5|5|1

-- Key 9 has two rows and a zero, and fails only an outer row that asks for it
SELECT id, (SELECT w FROM i WHERE i.k = o.k) FROM o WHERE id > 2 ORDER BY id
=> 3|NULL; 4|NULL; 5|NULL
SELECT id, (SELECT sum(20 / w) FROM i WHERE i.k = o.k) FROM o ORDER BY id
=> 1|7; 2|7; 3|NULL; 4|NULL; 5|NULL
SELECT id, (SELECT 70 / w FROM i WHERE i.w = o.v) FROM o ORDER BY id
=> 1|7; 2|NULL; 3|NULL; 4|NULL; 5|10
SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k AND 20 / w > 2) FROM o ORDER BY id
=> 1|1; 2|1; 3|0; 4|0; 5|0
SELECT id FROM o WHERE id IN (SELECT 10 / w FROM i WHERE i.k = o.k) ORDER BY id
=> 1; 2
SELECT id FROM o WHERE EXISTS (SELECT 1 FROM (SELECT w FROM i WHERE i.k = o.k) a WHERE (SELECT b.k FROM i b WHERE b.w = a.w) = 1) ORDER BY id
=> 1; 2
SELECT id, (SELECT w FROM i WHERE i.k = o.k) FROM o
=> error 21000
SELECT id, (SELECT sum(20 / w) FROM i WHERE i.k = o.k + 6) FROM o
=> error 22012
SELECT (SELECT count(*) FROM i WHERE coalesce(i.w, 0) > 99 AND 10 / (o.id - 1) > 1) FROM o WHERE id = 1
=> 0
