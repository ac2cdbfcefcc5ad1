-- Deleted rows stay in their segments and statistics, but raise no error and change no answer.
CREATE TABLE t AS SELECT n, CASE WHEN n % 10 = 0 THEN 'x' ELSE '2' END AS s, n % 10 AS z, nullif(n % 10, 0) AS u, CASE WHEN n % 10 = 0 THEN 9223372036854775807 ELSE 1 END AS big FROM generate_series(1, 3000) g(n)
DELETE FROM t WHERE z = 0
SELECT count(*) FROM t WHERE s::INTEGER > 0 AND 10 / z > 0 AND big + 1 > 0
=> 2700
SELECT sum(s::INTEGER), sum(big + 1), min(z), max(n), count(DISTINCT s) FROM t
=> 5400|5400|1|2999|1
ALTER TABLE t ALTER u SET NOT NULL
SELECT count(u), min(u), sum(u) FROM t WHERE 0 NOT IN (SELECT u FROM t)
=> 2700|1|13500
-- DuckDB casts the deleted rows too, and fails.
ALTER TABLE t ALTER s TYPE INTEGER
SELECT s, count(*) FROM t GROUP BY s
=> 2|2700
