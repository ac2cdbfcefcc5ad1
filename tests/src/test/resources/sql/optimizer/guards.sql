-- No error comes from a row that the query had excluded. Expected values follow from evaluating in written order.
CREATE TABLE a (k INTEGER, d INTEGER, s VARCHAR)
INSERT INTO a VALUES (1, 0, 'x'), (2, 2, '2'), (3, 5, '3'), (NULL, NULL, NULL)
CREATE TABLE b (k INTEGER, e INTEGER)
INSERT INTO b VALUES (2, 5), (3, 0), (9, 0), (9, 1), (NULL, 2)

SELECT k, CASE WHEN d <> 0 THEN 10 / d IN (SELECT e FROM b) END FROM a ORDER BY k
=> 1|NULL; 2|true; 3|true; NULL|NULL
SELECT k FROM a WHERE d = 0 OR 10 / d IN (SELECT e FROM b WHERE e > 2) ORDER BY k
=> 1; 2
SELECT k FROM a WHERE d <> 0 AND 10 / d NOT IN (SELECT e FROM b WHERE e > 2) ORDER BY k
=> 3
SELECT k, CASE WHEN d <> 0 THEN 10 / d > ALL (SELECT e FROM b WHERE b.k = a.k) END FROM a ORDER BY k
=> 1|NULL; 2|false; 3|true; NULL|NULL
SELECT k, 2 IN (SELECT 10 / e FROM b WHERE b.k = a.k) FROM a WHERE k < 3 ORDER BY k
=> 1|false; 2|true
SELECT k, CASE WHEN k = 2 THEN (SELECT 10 / e FROM b WHERE b.k = a.k ORDER BY e LIMIT 1) END FROM a ORDER BY k
=> 1|NULL; 2|2; 3|NULL; NULL|NULL
SELECT k FROM a WHERE k > 1 AND EXISTS (SELECT 1 FROM b WHERE b.k = CAST(a.s AS INTEGER)) ORDER BY k
=> 2; 3
SELECT k FROM a WHERE k = 1 OR EXISTS (SELECT 1 FROM b WHERE b.k = CAST(a.s AS INTEGER) AND e > 0) ORDER BY k
=> 1; 2
SELECT k, (SELECT count(*) FROM b WHERE a.d <> 0 AND e = 10 / a.d) FROM a ORDER BY k
=> 1|0; 2|1; 3|1; NULL|0
SELECT * FROM (SELECT k, 10 / d AS q FROM a WHERE d <> 0 UNION ALL SELECT k, 10 / e FROM b WHERE e <> 0) u WHERE q = 2 ORDER BY k
=> 2|2; 3|2
SELECT * FROM (SELECT d FROM a GROUP BY d HAVING min(k) > 1) g WHERE 10 / d = 5
=> 2
WITH w AS (SELECT k, d FROM a WHERE k > 1) SELECT x.k FROM w x, w y WHERE 10 / x.d = y.d ORDER BY 1
=> 2; 3
SELECT k, coalesce(d, (SELECT e FROM b WHERE b.k = 9 OR b.k = a.k)) FROM a WHERE k < 3 ORDER BY k
=> 1|0; 2|2
SELECT k, CASE WHEN d = 0 THEN -1 WHEN k > 2 THEN (SELECT sum(e + 10) / d FROM b WHERE b.k = a.k) ELSE (SELECT 10 / e FROM b WHERE b.k = a.k) END FROM a ORDER BY k
=> 1|-1; 2|2; 3|2; NULL|NULL
SELECT k, CASE WHEN k > 5 THEN (SELECT e FROM b) ELSE 0 END FROM a WHERE k = 1
=> 1|0
SELECT k, CASE WHEN k > 0 THEN (SELECT e FROM b) ELSE 0 END FROM a WHERE k = 1
=> error 21000
SELECT sum(CASE WHEN d <> 0 THEN (SELECT max(e) / d FROM b WHERE b.k >= a.k) END) FROM a
=> 2
SELECT k, CASE WHEN k = 2 THEN q END, q FROM (SELECT k, (SELECT 10 / (e + 1) FROM b WHERE b.k = a.k) AS q FROM a) s WHERE k > 1 ORDER BY k
=> 2|1|1; 3|NULL|10
