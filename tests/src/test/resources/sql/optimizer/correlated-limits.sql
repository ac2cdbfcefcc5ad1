-- LIMIT, OFFSET, order and series in correlated subqueries.
CREATE TABLE o (k INTEGER, n INTEGER)
INSERT INTO o VALUES (1, 2), (1, 2), (2, 0), (3, 1), (NULL, 1), (4, NULL)
CREATE TABLE t (k INTEGER, v INTEGER NOT NULL)
INSERT INTO t VALUES (1, 20), (1, 30), (1, 10), (2, 5), (4, 7), (4, 0), (NULL, 9)

SELECT k, (SELECT v FROM t WHERE t.k = o.k ORDER BY v DESC LIMIT 1) FROM o ORDER BY k
=> 1|30; 1|30; 2|5; 3|NULL; 4|7; NULL|NULL
SELECT k, (SELECT v FROM t WHERE t.k = o.k ORDER BY v LIMIT 1 OFFSET 1) FROM o ORDER BY k
=> 1|20; 1|20; 2|NULL; 3|NULL; 4|7; NULL|NULL
SELECT k, (SELECT -v FROM t WHERE t.k < o.k ORDER BY t.k DESC, v LIMIT 1) FROM o ORDER BY k
=> 1|NULL; 1|NULL; 2|-10; 3|-5; 4|-5; NULL|NULL
SELECT k, (SELECT v FROM t ORDER BY abs(v - o.k * 7), v LIMIT 1) FROM o ORDER BY k
=> 1|7; 1|7; 2|10; 3|20; 4|30; NULL|0
SELECT k, (SELECT v FROM t WHERE t.k IS NOT DISTINCT FROM o.k ORDER BY v LIMIT 1) FROM o ORDER BY k
=> 1|10; 1|10; 2|5; 3|NULL; 4|0; NULL|9
SELECT k, (SELECT sum(v) FROM (SELECT v FROM t WHERE t.k = o.k ORDER BY v LIMIT 2) s) FROM o ORDER BY k
=> 1|30; 1|30; 2|5; 3|NULL; 4|7; NULL|NULL
SELECT k, (SELECT count(*) FROM (SELECT v FROM t WHERE t.k = o.k LIMIT 9223372036854775807 OFFSET 1) s) FROM o ORDER BY k
=> 1|2; 1|2; 2|0; 3|0; 4|1; NULL|0
SELECT k FROM o WHERE EXISTS (SELECT 1 FROM t WHERE t.k = o.k LIMIT 1 OFFSET 2) ORDER BY k
=> 1; 1
SELECT k, 20 IN (SELECT v FROM t WHERE t.k = o.k ORDER BY v LIMIT 2), 30 IN (SELECT v FROM t WHERE t.k = o.k ORDER BY v LIMIT 2) FROM o ORDER BY k
=> 1|true|false; 1|true|false; 2|false|false; 3|false|false; 4|false|false; NULL|false|false
SELECT k, (SELECT v FROM (SELECT v FROM t WHERE t.k = o.k ORDER BY v DESC LIMIT 2) s LIMIT 1 OFFSET 1) FROM o ORDER BY k
=> 1|20; 1|20; 2|NULL; 3|NULL; 4|0; NULL|NULL
SELECT k, (SELECT (SELECT v FROM t u WHERE u.v > t.v + o.k ORDER BY v LIMIT 1) FROM t WHERE t.k = o.k ORDER BY v LIMIT 1) FROM o ORDER BY k
=> 1|20; 1|20; 2|9; 3|NULL; 4|5; NULL|NULL
SELECT (SELECT v FROM t WHERE t.k = o.k ORDER BY v LIMIT 2) FROM o
=> error 21000

-- The order of a subquery reaches the aggregate above it
SELECT k, (SELECT string_agg(CAST(v AS VARCHAR), '-') FROM (SELECT v FROM t WHERE t.k = o.k ORDER BY v DESC) s) FROM o ORDER BY k
=> 1|30-20-10; 1|30-20-10; 2|5; 3|NULL; 4|7-0; NULL|NULL
SELECT k, (SELECT string_agg(CAST(v AS VARCHAR), '-') FROM (SELECT * FROM t ORDER BY v) s WHERE s.k <= o.k) FROM o WHERE k < 3 ORDER BY k
=> 1|10-20-30; 1|10-20-30; 2|5-10-20-30

-- Series
SELECT k, (SELECT sum(i) FROM generate_series(1, o.k) g(i)) FROM o ORDER BY k
=> 1|1; 1|1; 2|3; 3|6; 4|10; NULL|NULL
SELECT k, (SELECT string_agg(CAST(i AS VARCHAR), '') FROM generate_series(o.k, 1, -1) g(i)) FROM o ORDER BY k
=> 1|1; 1|1; 2|21; 3|321; 4|4321; NULL|NULL
SELECT k FROM o WHERE 3 IN (SELECT i FROM generate_series(o.n, o.k) g(i)) ORDER BY k
=> 3
SELECT (SELECT count(*) FROM generate_series(1, 3, o.n) g(i)) FROM o
=> error 22023
SELECT k, (SELECT count(*) FROM generate_series(1, 3, o.n) g(i)) FROM o WHERE n > 0 ORDER BY k
=> 1|2; 1|2; 3|3; NULL|3
