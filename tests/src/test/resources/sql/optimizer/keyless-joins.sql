-- Joins with no plain equality, which are rewritten so as not to test every pair. Rows are DuckDB's.
CREATE TABLE a (k INTEGER)
INSERT INTO a VALUES (1), (2), (3), (NULL)
CREATE TABLE b (x INTEGER, y INTEGER)
INSERT INTO b VALUES (2, 2), (2, 1), (NULL, 1), (NULL, NULL)

SELECT k, k < ANY (SELECT x FROM b), k >= ALL (SELECT x FROM b), k <> ANY (SELECT x FROM b) FROM a ORDER BY k
=> 1|true|false|true; 2|NULL|NULL|NULL; 3|NULL|NULL|true; NULL|NULL|NULL|NULL
SELECT k, k > ANY (SELECT y FROM b WHERE x = 2), k <= ALL (SELECT y FROM b WHERE x = 2), k = ALL (SELECT x FROM b WHERE x = 2) FROM a ORDER BY k
=> 1|false|true|false; 2|true|false|true; 3|true|false|false; NULL|NULL|NULL|NULL
SELECT k, k > ANY (SELECT y FROM b WHERE x = 7), k > ALL (SELECT y FROM b WHERE x = 7) FROM a ORDER BY k
=> 1|false|true; 2|false|true; 3|false|true; NULL|false|true
SELECT k FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE y < k) ORDER BY k
=> 1; NULL
SELECT k FROM a WHERE (k > 1) = ALL (SELECT y > 0 FROM b WHERE x = 2) ORDER BY k
=> 2; 3
SELECT k, x, y FROM a JOIN b ON k = x OR k = y ORDER BY 1, 2, 3
=> 1|2|1; 1|NULL|1; 2|2|1; 2|2|2
SELECT k, x, y FROM a LEFT JOIN b ON k IN (x, y) ORDER BY 1, 2, 3
=> 1|2|1; 1|NULL|1; 2|2|1; 2|2|2; 3|NULL|NULL; NULL|NULL|NULL
SELECT x, y, k FROM b LEFT JOIN a ON k IN (x, y) ORDER BY 1, 2, 3
=> 2|1|1; 2|1|2; 2|2|2; NULL|1|1; NULL|NULL|NULL
SELECT k FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE x = k OR y = k) ORDER BY k
=> 3; NULL
SELECT count(*) FROM (VALUES (CAST('0' AS DOUBLE))) p(k) JOIN (VALUES (CAST('0' AS DOUBLE), CAST('-0.0' AS DOUBLE))) q(x, y) ON k = x OR k = y
=> 1
SELECT count(*) FROM (VALUES (INTERVAL '1 month')) p(k) JOIN (VALUES (INTERVAL '1 month', INTERVAL '30 days')) q(x, y) ON k = x OR k = y
=> 1
