-- random() is drawn once for each row at which it is written. A right plan fails a case less than once in 10^12 runs.
CREATE TABLE m AS SELECT i, i % 2 AS k FROM generate_series(1, 200) g(i)

SELECT count(*) FROM (SELECT random() AS r FROM m) s WHERE r <> r
=> 0
SELECT count(*) FROM (SELECT r AS a, r AS b FROM (SELECT random() AS r FROM m) s) u WHERE a = b
=> 200
SELECT count(*) FROM (SELECT random() AS a, random() AS b FROM m) s WHERE a = b
=> 0
SELECT max(r) < 0.5 FROM (SELECT random() AS r FROM m) s WHERE r < 0.5
=> true
SELECT count(DISTINCT r) FROM (SELECT random() AS r FROM m a JOIN m b USING (i)) s JOIN (VALUES (1), (2)) v(x) ON true
=> 200
SELECT count(DISTINCT r) FROM (SELECT random() AS r FROM m) a JOIN m b ON r < 2 AND b.i < 4
=> 200
WITH w AS (SELECT i, random() AS r FROM m) SELECT count(*) FROM w a JOIN w b ON a.i = b.i AND a.r = b.r
=> 200
SELECT count(DISTINCT (SELECT random())) FROM m
=> 1
-- A filter above a join or an aggregate draws for each of its own rows. DuckDB pushes the first below its join.
SELECT count(DISTINCT a.i) FROM m a JOIN m b ON a.k = b.k WHERE random() < 0.5 + a.i * 0
=> 200
SELECT coalesce(min(n), 100) FROM (SELECT k, count(*) AS n FROM m GROUP BY k) g WHERE random() < 0.5 + k * 0
=> 100
-- A correlated subquery draws for each outer row, though their values repeat.
SELECT count(DISTINCT (SELECT random() + k)) FROM m
=> 200
SELECT count(DISTINCT (SELECT sum(random()) FROM m u WHERE u.k = m.k)) FROM m
=> 200
SELECT count(DISTINCT (SELECT i FROM m u WHERE u.k = m.k ORDER BY random() LIMIT 1)) > 10 FROM m
=> true
