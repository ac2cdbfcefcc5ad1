CREATE TABLE t (id INTEGER NOT NULL, word VARCHAR, n INTEGER)
INSERT INTO t VALUES (1, 'a', 10), (2, 'b', NULL), (3, 'a', 30), (4, NULL, 40), (5, 'c', 30), (6, 'a', 60)
DELETE FROM t WHERE false
=> 0
-- A row for which the condition is NULL stays.
DELETE FROM t WHERE n < 20
=> 1
SELECT id FROM t
=> 2; 3; 4; 5; 6
DELETE FROM t WHERE n < 20
=> 0
-- An error changes nothing.
DELETE FROM t WHERE 10 / (id - 6) < 0
=> error 22012
SELECT count(*), min(id), count(n) FROM t
=> 5|2|4
-- Subqueries see the table as it was.
DELETE FROM t AS mine WHERE EXISTS (SELECT 1 FROM t WHERE n = mine.n AND id <> mine.id)
=> 2
INSERT INTO t VALUES (7, 'a', 70), (8, 'd', 80), (9, 'd', 90), (10, 'e', 100)
SELECT id, word FROM t
=> 2|b; 4|NULL; 6|a; 7|a; 8|d; 9|d; 10|e
DELETE FROM main.t WHERE id IN (WITH top AS (SELECT max(id) AS id FROM t GROUP BY word) SELECT a.id FROM top a, top b WHERE a.id > b.id + 5)
=> 2
SELECT word, count(*) FROM t GROUP BY word ORDER BY word
=> a|2; b|1; d|1; NULL|1
DELETE FROM t
=> 5
SELECT count(*) FROM t
=> 0
INSERT INTO t VALUES (11, 'z', 1), (12, 'y', 2)
DELETE FROM t x WHERE x.word = 'z'
=> 1
SELECT * FROM t
=> 12|y|2

CREATE TABLE big AS SELECT i FROM generate_series(1, 140000) s(i)
DELETE FROM big WHERE i % 3 <> 0 OR i BETWEEN 65000 AND 132000
=> 115668
SELECT count(*), sum(i) FROM big
=> 24332|1066733166

CREATE VIEW v AS SELECT * FROM t
DELETE FROM v
=> error 42809
DELETE FROM nowhere
=> error 42P01
DELETE FROM t WHERE nope = 1
=> error 42703
DELETE FROM t WHERE count(*) > 0
=> error 42803

-- USING. A row that is joined several times counts once.
INSERT INTO t VALUES (13, 'x', 3), (15, 'w', 3)
DELETE FROM t USING big, (VALUES (1), (2)) twice (k) WHERE id = i AND n = 3
=> 1
WITH gone AS (SELECT 13 AS id) DELETE FROM t AS x USING gone LEFT JOIN big ON gone.id = big.i WHERE x.id = gone.id AND big.i IS NULL
=> 1
SELECT id FROM t
=> 12
