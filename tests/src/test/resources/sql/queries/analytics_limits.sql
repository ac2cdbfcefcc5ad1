-- Aggregates and frames at their limits. DuckDB differs in many of these; the values follow PostgreSQL's rules.
CREATE TABLE t (id INTEGER, big BIGINT, wide DECIMAL(38,0), huge DOUBLE, wait INTERVAL, at TIME)
INSERT INTO t VALUES (1, -9223372036854775807, 90000000000000000000000000000000000000, 1e308, INTERVAL '1' MONTH, '00:30:00'), (2, 0, 90000000000000000000000000000000000000, 1e308, INTERVAL '3' HOUR, '01:00:00'), (3, 9223372036854775807, NULL, -1e308, NULL, '23:45:00')

-- Aggregates
SELECT CAST(sum(wait) AS VARCHAR), CAST(avg(wait) AS VARCHAR) FROM t
=> 1 month 03:00:00|15 days 01:30:00
SELECT CAST(array_agg(12 / (id - 1)) FILTER (WHERE id > 1) AS VARCHAR) FROM t
=> [12, 6]
SELECT string_agg(id, CAST(id * 10 AS VARCHAR)), string_agg(id, NULL), string_agg(DISTINCT 3 - id, ',') FROM t
=> 1202303|123|0,1,2
SELECT corr(id, 1), regr_slope(id, 1), regr_r2(1, id), skewness(1) FROM t
=> NULL|NULL|1|NULL
SELECT var_pop(x), regr_avgx(1, x) FROM (VALUES (CAST('Infinity' AS DOUBLE)), (1)) v(x)
=> NaN|Infinity
SELECT var_pop(huge) FROM t
=> error 22003
SELECT product(huge) FROM t
=> error 22003
SELECT round(product(x), 6) FROM (VALUES (1e300), (1e300), (1e-300), (2e-300)) v(x)
=> 2
SELECT median(wide), quantile_cont(huge, 0.25), quantile_cont(id, NULL) FROM t
=> 90000000000000000000000000000000000000|0|NULL
SELECT quantile_cont(id, 1.5) FROM t
=> error 22003
SELECT quantile_cont(id, id / 10.0) FROM t
=> error 22023
SELECT var_pop(at) FROM t
=> error 42883

-- A bound beyond the key's type is past every row, and times do not wrap at midnight.
SELECT sum(id) OVER (ORDER BY big RANGE BETWEEN 9223372036854775807 PRECEDING AND 9223372036854775807 FOLLOWING), sum(id) OVER (ORDER BY big RANGE BETWEEN 5 FOLLOWING AND 9223372036854775807 FOLLOWING), count(*) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND 9223372036854775807 FOLLOWING) FROM t ORDER BY id
=> 3|2|3; 6|3|2; 5|NULL|1
SELECT sum(id) OVER (ORDER BY at RANGE BETWEEN INTERVAL '1' HOUR PRECEDING AND INTERVAL '1' HOUR FOLLOWING), count(*) OVER (ORDER BY DATE '2024-01-01' + id RANGE INTERVAL '1000000' YEAR PRECEDING) FROM t ORDER BY id
=> 3|1; 3|2; 3|3

-- Only a frame's own sum can overflow.
SELECT count(*), max(s) FROM (SELECT sum(wide) OVER (ORDER BY n ROWS CURRENT ROW) AS s FROM t, generate_series(1, 20) g(n) WHERE id = 1) v
=> 20|90000000000000000000000000000000000000
SELECT count(*), max(s) FROM (SELECT sum(CASE WHEN n IN (10, 11) THEN huge ELSE 0 END) OVER (PARTITION BY n <= 10 ORDER BY n ROWS 9 PRECEDING) AS s FROM t, generate_series(1, 20) g(n) WHERE id = 1) v
=> 20|1e308
SELECT sum(wide) OVER (ORDER BY id) FROM t
=> error 22003

-- Bad offsets
SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN id - 2 PRECEDING AND CURRENT ROW) FROM t
=> error 22013
SELECT sum(id) OVER (ORDER BY huge RANGE BETWEEN CAST('NaN' AS DOUBLE) PRECEDING AND CURRENT ROW) FROM t
=> error 22013
SELECT sum(id) OVER (ORDER BY at RANGE BETWEEN INTERVAL '-1' HOUR PRECEDING AND CURRENT ROW) FROM t
=> error 22013
SELECT sum(id) OVER (ORDER BY id GROUPS BETWEEN NULLIF(id, 2) PRECEDING AND CURRENT ROW) FROM t
=> error 22004
SELECT ntile(0) OVER (ORDER BY id) FROM t
=> error 22014
SELECT nth_value(id, 0) OVER (ORDER BY id) FROM t
=> error 22016

-- Numbering rows does not wait for all of them.
SELECT n, row_number() OVER () FROM generate_series(5, 1000000000000) g(n) LIMIT 2
=> 5|1; 6|2
