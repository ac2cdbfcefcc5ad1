-- Values that are equal and yet distinguishable. Expected values follow from evaluating row by row; DuckDB confuses them.
CREATE TABLE z (i INTEGER, x DOUBLE)
INSERT INTO z VALUES (1, CAST('0.0' AS DOUBLE)), (2, CAST('-0.0' AS DOUBLE))
CREATE TABLE spans (i INTEGER, span INTERVAL)
INSERT INTO spans VALUES (1, INTERVAL '1 month'), (2, INTERVAL '30 days')

SELECT i, (SELECT count(*) FROM z y WHERE y.i > 1 OR signbit(z.x)) FROM z ORDER BY i
=> 1|1; 2|2
SELECT i, (SELECT max(CAST(z.x * y.i AS VARCHAR)) FROM z y WHERE y.i = 1) FROM z ORDER BY i
=> 1|0.0; 2|-0.0
SELECT i, (SELECT signbit(z.x) AND count(*) > 0 FROM z y WHERE y.x >= z.x GROUP BY y.x) FROM z ORDER BY i
=> 1|false; 2|true
SELECT i, (SELECT count(*) FROM z y WHERE y.x >= z.x) FROM z ORDER BY i
=> 1|2; 2|2
SELECT i, (SELECT count(*) FROM z WHERE DATE '2021-02-01' + z.i * 29 > DATE '2021-02-01' + span) FROM spans ORDER BY i
=> 1|2; 2|1
-- Whichever zero stands for the group, the group has both rows.
SELECT coalesce(max(n), 2) FROM (SELECT x, count(*) AS n FROM z GROUP BY x) g WHERE signbit(x)
=> 2
