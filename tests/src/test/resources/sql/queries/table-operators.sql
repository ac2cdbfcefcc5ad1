-- ASOF joins, PIVOT, UNPIVOT, samples and time windows.
CREATE TABLE trade (id INTEGER NOT NULL, sym VARCHAR, t INTEGER)
INSERT INTO trade VALUES (1, 'a', 5), (2, 'a', 10), (3, 'a', 25), (4, 'b', 10), (5, NULL, 10), (6, 'a', NULL)
CREATE TABLE price (sym VARCHAR, t BIGINT, p INTEGER)
INSERT INTO price VALUES ('a', 10, 100), ('a', 20, NULL), ('a', 30, 300), ('b', 11, 7), (NULL, 1, 8), ('a', NULL, 9)

SELECT id, q.t, p FROM trade ASOF JOIN price q ON trade.sym = q.sym AND trade.t >= q.t ORDER BY id
=> 2|10|100; 3|20|NULL
SELECT id, q.t FROM trade x ASOF LEFT JOIN price q ON x.sym = q.sym AND x.t > q.t ORDER BY id
=> 1|NULL; 2|NULL; 3|20; 4|NULL; 5|NULL; 6|NULL
SELECT id, q.t FROM trade x ASOF JOIN price q ON q.t >= x.t AND q.sym = x.sym ORDER BY id
=> 1|10; 2|10; 3|30; 4|11
SELECT id, q.t FROM trade x ASOF JOIN price q ON x.t + 0 < q.t ORDER BY id
=> 1|10; 2|11; 3|30; 4|11; 5|11
SELECT id, p FROM trade x ASOF JOIN price q ON x.sym IS NOT DISTINCT FROM q.sym AND x.t >= q.t WHERE p IS NOT NULL ORDER BY id
=> 2|100; 5|8
SELECT id, sym, t, price.t, p FROM trade ASOF JOIN price USING (sym, t) ORDER BY id
=> 2|a|10|10|100; 3|a|25|20|NULL
SELECT 1 FROM trade x ASOF JOIN price q ON x.sym = q.sym
=> error HYC00 exactly one
SELECT 1 FROM trade x ASOF JOIN price q ON x.t > q.t AND x.id < q.p
=> error HYC00

CREATE TABLE sale (shop VARCHAR, year INTEGER, kind VARCHAR, n INTEGER)
INSERT INTO sale VALUES ('x', 2020, 'p', 1), ('x', 2020, 'q', 2), ('x', 2021, 'p', 4), ('y', 2021, NULL, 8)
SELECT shop, "2020", late FROM (SELECT shop, year, n FROM sale) PIVOT (sum(n) FOR year IN (2020, 2021 AS late)) ORDER BY shop
=> x|3|4; y|NULL|8
SELECT p.shop, "2020_s", "2021_c" FROM sale PIVOT (sum(n) AS s, count(*) AS c FOR year IN (2020, 2021) GROUP BY shop) p ORDER BY 1
=> x|3|1; y|NULL|1
SELECT * FROM sale PIVOT (sum(n) FOR (year, kind) IN ((2020, 'q'), (2021, NULL))) ORDER BY shop
=> x|2|NULL; y|NULL|8
PIVOT sale ON year IN (2020, 2021), kind IN (p, 'q') USING max(n) + 1 ORDER BY shop
=> x|2|3|5|NULL; y|NULL|NULL|NULL|NULL
SELECT shop, "2021" FROM (PIVOT sale ON year IN (2021) GROUP BY shop) ORDER BY shop
=> x|1; y|1
PIVOT sale ON year USING sum(n)
=> error HYC00 List the values
SELECT * FROM sale PIVOT (n FOR year IN (2020))
=> error 42803

CREATE TABLE wide (id INTEGER, a INTEGER, b BIGINT, c INTEGER, d INTEGER)
INSERT INTO wide VALUES (1, 10, 20, 30, NULL), (2, NULL, 21, NULL, NULL)
SELECT id, k, v FROM wide UNPIVOT (v FOR k IN (a, b AS bee)) ORDER BY id, k
=> 1|a|10; 1|bee|20; 2|bee|21
SELECT * FROM wide UNPIVOT INCLUDE NULLS (v FOR k IN (a, b, c, d)) u WHERE u.id = 2 ORDER BY k
=> 2|a|NULL; 2|b|21; 2|c|NULL; 2|d|NULL
SELECT * FROM wide UNPIVOT ((v, w) FOR k IN ((a, b), (c, d) AS 'cd')) ORDER BY id, k
=> 1|a_b|10|20
UNPIVOT wide ON a, b, c, d ORDER BY value DESC LIMIT 1
=> 1|c|30
SELECT id, k, v FROM (UNPIVOT wide ON a, c INTO NAME k VALUE v) ORDER BY v
=> 1|a|10; 1|c|30

-- Each bound on a count is over six standard deviations from its mean.
CREATE TABLE big AS SELECT n, n % 3 AS few FROM generate_series(1, 4000) g(n)
SELECT count(*) BETWEEN 800 AND 1200 FROM big TABLESAMPLE BERNOULLI (25)
=> true
SELECT count(*) BETWEEN 800 AND 1200, count(DISTINCT few) FROM (SELECT few FROM big) s TABLESAMPLE BERNOULLI (25 PERCENT) REPEATABLE (3)
=> true|3
SELECT count(DISTINCT b.n) FROM big b TABLESAMPLE (7 ROWS)
=> 7
SELECT count(*) FROM big JOIN big c USING (n) USING SAMPLE 9
=> 9
SELECT (SELECT count(*) FROM big USING SAMPLE 100% (bernoulli, 1)), (SELECT count(*) FROM big USING SAMPLE 0 PERCENT)
=> 4000|0
SELECT count(*) FROM (FROM big TABLESAMPLE RESERVOIR (50 ROWS) REPEATABLE (1) INTERSECT FROM big TABLESAMPLE RESERVOIR (50 ROWS) REPEATABLE (1)) s
=> 50
SELECT count(*) < 25 FROM (FROM big TABLESAMPLE RESERVOIR (50 ROWS) REPEATABLE (1) INTERSECT FROM big TABLESAMPLE RESERVOIR (50 ROWS) REPEATABLE (2)) s
=> true
SELECT 1 FROM big TABLESAMPLE SYSTEM (101)
=> error 2202H

CREATE TABLE event (ts TIMESTAMP, i INTEGER)
INSERT INTO event VALUES ('2024-01-01 00:07:00', -1), ('2024-01-01 00:10:00', 10), (NULL, NULL)
SELECT i, window_start, window_end FROM TABLE(TUMBLE(TABLE event, DESCRIPTOR(ts), INTERVAL '10' MINUTE)) ORDER BY i
=> -1|2024-01-01 00:00:00|2024-01-01 00:10:00; 10|2024-01-01 00:10:00|2024-01-01 00:20:00; NULL|NULL|NULL
SELECT w.i, w.window_start, window_end FROM TUMBLE(TABLE event, DESCRIPTOR(i), 5, 1) w WHERE i IS NOT NULL ORDER BY i
=> -1|-4|1; 10|6|11
SELECT window_start, window_end, count(*) FROM HOP(TABLE event, DESCRIPTOR(ts), INTERVAL '5' MINUTE, '10 minutes') GROUP BY ALL ORDER BY 1
=> 2024-01-01 00:00:00|2024-01-01 00:10:00|1; 2024-01-01 00:05:00|2024-01-01 00:15:00|2; 2024-01-01 00:10:00|2024-01-01 00:20:00|1
SELECT i, window_start, window_end FROM HOP((SELECT i FROM event), DESCRIPTOR(i), 10, 3, 9) ORDER BY i
=> -1|-1|2; 10|9|12
SELECT window_end FROM TUMBLE((SELECT DATE '2024-01-01' AS d), DESCRIPTOR(d), INTERVAL '6' HOUR)
=> 2024-01-01 06:00:00
SELECT * FROM TUMBLE(TABLE event, DESCRIPTOR(nope), 5)
=> error 42703
SELECT * FROM HOP(TABLE event, DESCRIPTOR(i), 5)
=> error 42883 step
