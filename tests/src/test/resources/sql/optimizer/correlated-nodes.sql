-- Correlation through windows, lists, recursion and lateral joins, and predicates around them.
CREATE TABLE o (k INTEGER, n INTEGER)
INSERT INTO o VALUES (1, 2), (1, 2), (2, 0), (3, 1), (NULL, 1), (4, NULL)
CREATE TABLE t (k INTEGER, v INTEGER NOT NULL)
INSERT INTO t VALUES (1, 20), (1, 30), (1, 10), (2, 5), (4, 7), (4, 0), (NULL, 9)
CREATE TABLE l (i INTEGER, items INTEGER[])
INSERT INTO l VALUES (1, [3, 1, NULL]), (2, []), (0, NULL), (4, [8])

-- Lateral limits
SELECT o.k, v FROM o, LATERAL (SELECT v FROM t WHERE t.k = o.k ORDER BY v DESC LIMIT 2) s ORDER BY 1, 2
=> 1|20; 1|20; 1|30; 1|30; 2|5; 4|0; 4|7
SELECT o.k, v FROM o LEFT JOIN LATERAL (SELECT v FROM t WHERE t.k = o.k ORDER BY v LIMIT 1) s ON true ORDER BY 1, 2
=> 1|10; 1|10; 2|5; 3|NULL; 4|0; NULL|NULL
SELECT o.k, v FROM o, LATERAL (SELECT v FROM t WHERE t.k = o.k ORDER BY v LIMIT o.n) s ORDER BY 1, 2
=> 1|10; 1|10; 1|20; 1|20; 4|0; 4|7
SELECT o.k, v FROM o, LATERAL (SELECT v FROM t WHERE t.k = o.k ORDER BY v OFFSET o.n) s ORDER BY 1, 2
=> 1|30; 1|30; 2|5; 4|0; 4|7
SELECT v FROM o, LATERAL (SELECT v FROM t WHERE t.k = o.k LIMIT o.n - 1) s
=> error 2201W
SELECT v FROM o, LATERAL (SELECT v FROM t WHERE t.k = o.k OFFSET o.n - 1) s
=> error 2201X

-- Windows
SELECT k, (SELECT max(r) FROM (SELECT rank() OVER (ORDER BY v) AS r FROM t WHERE t.k <= o.k) s) FROM o ORDER BY k
=> 1|3; 1|3; 2|4; 3|4; 4|6; NULL|NULL
SELECT o.k, v, s FROM o, LATERAL (SELECT v, sum(v + o.n) OVER (PARTITION BY t.k ORDER BY v) AS s FROM t WHERE t.k > o.k) u WHERE o.k > 1 ORDER BY 1, 2
=> 2|0|0; 2|7|7; 3|0|1; 3|7|9
SELECT k, (SELECT v FROM (SELECT v, row_number() OVER () AS r FROM (SELECT v FROM t WHERE t.k = o.k ORDER BY v DESC) s) u WHERE r = 2) FROM o ORDER BY k
=> 1|20; 1|20; 2|NULL; 3|NULL; 4|0; NULL|NULL
SELECT * FROM (SELECT k, v, count(*) OVER (PARTITION BY k) FROM t) s WHERE k = 1 AND v > 10 ORDER BY v
=> 1|20|3; 1|30|3
SELECT * FROM (SELECT o.k, v, count(*) OVER () FROM o LEFT JOIN t ON o.k = t.k) s WHERE v = 5
=> 2|5|11
SELECT string_agg(CAST(v AS VARCHAR), '-' ORDER BY v), string_agg(CAST(v AS VARCHAR), '-' ORDER BY v DESC) FROM t WHERE k = 1
=> 10-20-30|30-20-10

-- Lists
SELECT i, x FROM l, unnest(items) u(x) ORDER BY i, x
=> 1|1; 1|3; 1|NULL; 4|8
SELECT i, x, p FROM l LEFT JOIN LATERAL unnest(items) WITH ORDINALITY u(x, p) ON true ORDER BY i, p
=> 0|NULL|NULL; 1|3|1; 1|1|2; 1|NULL|3; 2|NULL|NULL; 4|8|1
SELECT i, x FROM l LEFT JOIN LATERAL unnest(items) u(x) ON x > i ORDER BY i, x
=> 0|NULL; 1|3; 2|NULL; 4|8
SELECT i, (SELECT string_agg(CAST(x AS VARCHAR), '-') FROM unnest(items) u(x)), (SELECT x FROM unnest(items) u(x) LIMIT 1 OFFSET 1) FROM l ORDER BY i
=> 0|NULL|NULL; 1|3-1|1; 2|NULL|NULL; 4|8|NULL
SELECT i, 8 IN (SELECT x FROM unnest(items) u(x)) FROM l ORDER BY i
=> 0|false; 1|NULL; 2|false; 4|true
SELECT i, x FROM (SELECT i, unnest(items) AS x FROM l) s WHERE 4 / i = 1
=> 4|8
SELECT k, i FROM o, generate_series(1, o.n) g(i) ORDER BY k, i
=> 1|1; 1|1; 1|2; 1|2; 3|1; NULL|1

-- Recursion
SELECT k, (WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r WHERE i < o.k) SELECT sum(i) FROM r) FROM o ORDER BY k
=> 1|1; 1|1; 2|3; 3|6; 4|10; NULL|1
SELECT k, (WITH RECURSIVE r(i) AS (SELECT o.k UNION SELECT (i + o.n) % 4 FROM r) SELECT count(*) FROM r) FROM o ORDER BY k
=> 1|2; 1|2; 2|1; 3|4; 4|2; NULL|1
WITH RECURSIVE r(i, j) AS (SELECT 1, 1 UNION ALL SELECT i + 1, i + 1 FROM r WHERE i < 5) SELECT i, j FROM r WHERE i > 3 ORDER BY i
=> 4|4; 5|5
WITH RECURSIVE r(i) AS (SELECT 0 UNION ALL SELECT (SELECT min(v) FROM t WHERE v > i) FROM r WHERE i < 10) SELECT i FROM r ORDER BY i
=> 0; 5; 7; 9; 10
WITH RECURSIVE w AS (SELECT random() AS x), r(i, x) AS (SELECT 0, CAST(NULL AS DOUBLE) UNION ALL SELECT i + 1, w.x FROM r, w WHERE i < 5) SELECT count(DISTINCT x) FROM r
=> 1

-- FULL joins and WITH
SELECT k, (SELECT count(*) FROM (SELECT v FROM t WHERE t.k = o.k) a FULL JOIN (SELECT v FROM t WHERE v > o.n * 10) b ON a.v = b.v) FROM o ORDER BY k
=> 1|3; 1|3; 2|6; 3|2; 4|2; NULL|2
SELECT k, (WITH w AS (SELECT v FROM t WHERE t.k = o.k) SELECT count(*) FROM w a, w b WHERE a.v < b.v) FROM o ORDER BY k
=> 1|3; 1|3; 2|0; 3|0; 4|1; NULL|0
