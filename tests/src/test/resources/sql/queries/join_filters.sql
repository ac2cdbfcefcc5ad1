-- A scan may drop some of a key's rows for a join above it, and keep others. What is computed from
-- the remainder must raise no error: none of these divisors is zero on the whole table.
CREATE TABLE ones AS SELECT i AS k, i * 1000000007 AS far, 'k' || i AS name, 1 AS v FROM generate_series(1, 3000) g(i)
CREATE TABLE zeros AS SELECT k, far, name, 0 AS v FROM ones WHERE k <= 1000
CREATE TABLE few AS SELECT k, far, name FROM ones WHERE k IN (5, 700, 2500)
CREATE VIEW whole AS SELECT * FROM ones UNION ALL SELECT * FROM zeros

SELECT sum(q) FROM (SELECT k, 100 / sum(v) AS q FROM whole GROUP BY k) x JOIN few USING (k)
=> 300
SELECT sum(q) FROM (SELECT far, 100 / sum(v) AS q FROM whole GROUP BY far) x JOIN few USING (far)
=> 300
SELECT sum(q) FROM (SELECT name, 100 / sum(v) AS q FROM whole GROUP BY name) x JOIN few USING (name)
=> 300
SELECT sum(q) FROM (SELECT k, 100 / sum(v) OVER (PARTITION BY k) AS q FROM whole) x JOIN few USING (k)
=> 500
SELECT sum(q) FROM (SELECT z.k, sum(100 / coalesce(o.v, 0)) AS q FROM zeros z LEFT JOIN ones o ON z.k = o.k GROUP BY z.k) x JOIN few USING (k)
=> 200
SELECT sum(q) FROM (SELECT z.k, sum(100 / CASE WHEN EXISTS (SELECT 1 FROM ones o WHERE o.k = z.k) THEN 1 ELSE 0 END) AS q FROM zeros z GROUP BY z.k) x JOIN few USING (k)
=> 200
SELECT count(q) FROM (SELECT z.k, sum(100 / z.v) AS q FROM zeros z WHERE NOT EXISTS (SELECT 1 FROM ones o WHERE o.k = z.k) GROUP BY z.k) x JOIN few USING (k)
=> 0
