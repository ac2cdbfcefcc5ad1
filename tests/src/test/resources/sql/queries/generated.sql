-- Cases that generated queries found; docs/fuzzing.md describes the generator.
CREATE TABLE t (id INTEGER, n INTEGER)
INSERT INTO t VALUES (1, -5), (2, NULL), (3, 7)

-- IGNORE NULLS after an argument that ends in a call
SELECT last_value(abs(n) IGNORE NULLS) OVER (ORDER BY id), lag(abs(n) RESPECT NULLS) OVER (ORDER BY id), lag(abs(n)) IGNORE NULLS OVER (ORDER BY id) FROM t ORDER BY id
=> 5|NULL|NULL; 5|5|5; 7|NULL|5

-- DuckDB answers these wrongly. PostgreSQL gives the values here.
SELECT id, (SELECT count(*) FROM (SELECT u.id FROM t u WHERE u.n > t.n GROUP BY ROLLUP (u.id)) g) FROM t ORDER BY id
=> 1|2; 2|1; 3|1
SELECT id, n <> ALL (SELECT 7 FROM t u WHERE t.n = 7 AND (SELECT 2 FROM t v ORDER BY 1 LIMIT 1) <> 0) FROM t ORDER BY id
=> 1|true; 2|true; 3|false
SELECT least(a, b) = a, greatest(a, b) = b FROM (VALUES (INTERVAL '-36 hours', INTERVAL '-1 day')) i(a, b)
=> true|true

-- A column that is in every grouping set is never padded, however it is spelt. DuckDB pads it.
SELECT c FROM (SELECT 2 AS c) g GROUP BY c, ROLLUP (g.c)
=> 2; 2

-- An aggregate over no rows gives one row, under a correlated EXCEPT too. DuckDB can lose it.
SELECT n, m FROM (VALUES (5)) o(n) CROSS JOIN LATERAL (SELECT max(v) AS m FROM (VALUES (1)) i(v) WHERE n = 2 EXCEPT SELECT 1 WHERE false) s
=> 5|NULL
