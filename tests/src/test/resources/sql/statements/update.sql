-- UPDATE and TRUNCATE.
CREATE TABLE t (id INTEGER NOT NULL, a INTEGER, b INTEGER DEFAULT 7, word VARCHAR, price DECIMAL(5, 2))
INSERT INTO t VALUES (1, 10, 100, 'p', 1), (2, 20, 200, 'q', 2), (3, NULL, 300, NULL, 3), (4, 0, 400, 'p', 4)
UPDATE t SET a = 1 WHERE false
=> 0
UPDATE t SET word = word || '!', price = price / 3 WHERE a > 5
=> 2
SELECT id, word, price FROM t ORDER BY id
=> 1|p!|0.33; 2|q!|0.67; 3|NULL|3; 4|p|4

-- Every value is computed from the old row, and only for rows that WHERE keeps
UPDATE t SET a = b, b = a
=> 4
UPDATE main.t AS x SET a = x.a / b WHERE b <> 0
=> 2
SELECT id, a, b FROM t ORDER BY id
=> 1|10|10; 2|10|20; 3|300|NULL; 4|400|0
UPDATE t x SET b = DEFAULT, word = DEFAULT, price = '1.5' WHERE x.id = 1
=> 1
UPDATE t SET (a, word) = (NULL, 5) WHERE id = 2
=> 1
SELECT * FROM t WHERE id < 3 ORDER BY id
=> 1|10|7|NULL|1.5; 2|NULL|20|5|0.67

-- A failure changes nothing
UPDATE t SET a = 1 / b
=> error 22012
UPDATE t SET id = a
=> error 23502
UPDATE t SET price = a * 10
=> error 22003
UPDATE t SET a = 1, A = 2
=> error 42701
UPDATE t SET wrod = 'x'
=> error 42703 did you mean "word"?
UPDATE t SET a = DATE '2020-01-01'
=> error 42804
UPDATE t SET a = sum(b)
=> error 42803
UPDATE t SET a = row_number() OVER ()
=> error 42P20
UPDATE t SET a = 1 WHERE max(a) > 0
=> error 42803
UPDATE t SET (a, b) = (1, 2, 3)
=> error 42601
UPDATE t SET other.a = 1
=> error 42601 bare name
UPDATE t SET a = row_id
=> error 42703
UPDATE t x SET a = t.b
=> error 42P01
UPDATE t SET a = (SELECT b FROM t)
=> error 21000
SELECT sum(id), sum(a), sum(b), sum(price) FROM t
=> 10|710|27|9.17

-- Subqueries see the table as it was
UPDATE t SET a = (SELECT sum(o.id) FROM t o WHERE o.id <= t.id), id = id + 1 WHERE id IN (SELECT id FROM t) AND NOT EXISTS (SELECT 1 FROM t o WHERE o.id = t.id + 3)
=> 3
SELECT id, a FROM t ORDER BY id
=> 1|10; 3|3; 4|6; 5|10

-- FROM and WITH. A row that is joined several times changes once.
CREATE TABLE u (id INTEGER, a INTEGER)
INSERT INTO u VALUES (1, -1), (3, -3), (3, -3), (9, -9), (NULL, 0)
UPDATE t SET a = t.a + u.a FROM u WHERE u.id = t.id AND u.id = 1
=> 1
UPDATE t SET a = t.a + u.a FROM u WHERE u.id = t.id
UPDATE t SET a = a FROM u
=> error 42702
UPDATE t SET b = o.a FROM t o LEFT JOIN u ON u.id = o.id WHERE o.id = t.id + 1 AND u.id IS NULL
=> 2
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3), t AS (SELECT 'w' AS w) UPDATE main.t x SET word = (SELECT w FROM t) || i FROM n WHERE x.id = i
=> 2
SELECT id, a, b, word FROM t ORDER BY id
=> 1|8|7|w1; 3|0|6|w3; 4|6|10|NULL; 5|10|0|p

CREATE TABLE nested (k INTEGER, l INTEGER[], s STRUCT(x INTEGER, y VARCHAR))
INSERT INTO nested VALUES (1, [1, 2], {'x': 1, 'y': 'a'}), (2, NULL, NULL)
UPDATE nested SET l = list_transform(l, lambda e: e * 2), s = {'x': k, 'y': s.y}
=> 2
SELECT k, l[2], s.x, s.y FROM nested ORDER BY k
=> 1|4|1|a; 2|NULL|2|NULL

CREATE TABLE big AS SELECT i, i % 7 AS r FROM generate_series(1, 70000) s(i)
UPDATE big SET r = -i WHERE r = 0
=> 10000
SELECT count(*), sum(i), sum(r) FROM big
=> 70000|2450035000|-349825000

CREATE VIEW v AS SELECT * FROM t
UPDATE v SET a = 1
=> error 42809
TRUNCATE v
=> error 42809
TRUNCATE missing
=> error 42P01
TRUNCATE t
TRUNCATE TABLE big
INSERT INTO t (id) VALUES (1)
SELECT (SELECT count(*) FROM big), id, b FROM v
=> 0|1|7
