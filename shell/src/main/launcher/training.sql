-- The launcher runs this once, on a scratch database, to learn which classes a start needs.
CREATE TABLE sales (id INTEGER PRIMARY KEY, town VARCHAR, price DECIMAL(10, 2), weight DOUBLE, sold DATE);
INSERT INTO sales VALUES (1, 'Oslo', 1.50, 2e0, DATE '2020-01-01'), (2, 'Łódź', 20, NULL, '2021-02-03');
CREATE TABLE numbers AS SELECT n, n % 7 AS k, 'x' || (n % 3) AS word FROM generate_series(1, 5000) g(n);
CREATE VIEW towns AS SELECT DISTINCT town FROM sales;
CHECKPOINT;

SELECT town, count(*), sum(price), avg(weight), min(sold), max(id) FROM sales GROUP BY town ORDER BY town;
SELECT k, word, sum(n), count(DISTINCT n) FROM numbers WHERE n BETWEEN 5 AND 4000 GROUP BY k, word ORDER BY 3 DESC LIMIT 2;
SELECT a, sum(b) FROM (VALUES (1, 2), (1, 3)) v(a, b) GROUP BY a HAVING count(*) > 1;
.mode csv
SELECT upper(s.town), CASE WHEN x.n > 1 THEN round(s.price * 2) END, extract(year FROM s.sold)
FROM sales s JOIN numbers x ON x.n = s.id LEFT JOIN towns t ON t.town = s.town
WHERE s.town LIKE '%o%' AND s.id IN (SELECT k FROM numbers);
.mode json
WITH ranked AS (SELECT id, rank() OVER (ORDER BY price) FROM sales) SELECT * FROM ranked UNION ALL SELECT 1, 2;
.mode markdown
EXPLAIN SELECT count(*) FROM sales;
UPDATE sales SET price = price + 1 WHERE id = 1;
DELETE FROM sales WHERE id = 2;
.tables
.schema
