-- Changes on which DuckDB differs or that it lacks. The expected values are PostgreSQL's.
CREATE TABLE t (id INTEGER PRIMARY KEY, a INTEGER, b INTEGER DEFAULT 7)
INSERT INTO t VALUES (1, 10, 100), (2, 20, 200), (3, 30, 300)
CREATE TABLE u (id INTEGER, x INTEGER, y INTEGER)
INSERT INTO u VALUES (1, 11, 12), (2, 21, 22), (2, 23, 24)

-- A row from a subquery
UPDATE t SET (a, b) = (SELECT x, y FROM u WHERE u.id = t.id) WHERE id <> 2
=> 2
UPDATE t SET (a, b) = (SELECT x, y FROM u WHERE u.id = t.id)
=> error 21000
UPDATE t SET (a, b) = (SELECT 1)
=> error 42601
UPDATE t SET (a, b) = ROW((SELECT 33), DEFAULT) WHERE id = 3
SELECT * FROM t ORDER BY id
=> 1|11|12; 2|20|200; 3|33|7
UPDATE t SET a = 0 FROM u WHERE u.id = t.id
=> 2
UPDATE t SET a = 1 FROM t
=> error 42712

-- MERGE may change a row once. Its clauses see only the sides that their rows have.
MERGE INTO t USING u ON t.id = u.id WHEN MATCHED THEN UPDATE SET a = x
=> error 21000
MERGE INTO t USING u ON t.id = u.id WHEN MATCHED THEN DELETE
=> error 21000
MERGE INTO t USING u ON t.id = u.id WHEN MATCHED AND x < 23 THEN UPDATE SET a = x
=> 2
MERGE INTO t USING (VALUES (1), (2), (4)) v (id) ON t.id = v.id WHEN MATCHED AND t.id = 1 THEN UPDATE SET (a, b) = (SELECT y, x FROM u WHERE u.id = t.id) WHEN NOT MATCHED THEN INSERT (id) VALUES (id)
=> 2
MERGE INTO t USING u ON t.id = u.id WHEN NOT MATCHED THEN INSERT (id) VALUES (t.id)
=> error 42P01
MERGE INTO t USING (VALUES (1, 0), (2, 1), (9, 0)) v (k, d) ON id = k WHEN MATCHED AND k = 1 THEN DO NOTHING WHEN MATCHED AND 1 / d > 0 THEN UPDATE SET b = 2 WHEN NOT MATCHED THEN DO NOTHING
=> 1
SELECT * FROM t ORDER BY id
=> 1|12|11; 2|21|2; 3|33|7; 4|NULL|7

-- An action is evaluated only for its own rows
MERGE INTO t USING (VALUES (1, 0), (2, 7), (8, 0), (9, 3)) v (k, d) ON id = k WHEN MATCHED AND d = 0 THEN DELETE WHEN MATCHED THEN UPDATE SET a = a / d WHEN NOT MATCHED AND d <> 0 THEN INSERT VALUES (k, 9 / d, 0) WHEN NOT MATCHED THEN INSERT (id) VALUES (k)
=> 4
INSERT INTO t VALUES (1, 0, 0), (2, 0, 0), (3, 11, 0) ON CONFLICT (id) DO UPDATE SET a = t.a / excluded.a WHERE excluded.a <> 0
=> 2
SELECT id, a FROM t ORDER BY id
=> 1|0; 2|3; 3|3; 4|NULL; 8|NULL; 9|3

-- ON CONFLICT takes the rows in order
INSERT INTO t (id) VALUES (1), (1) ON CONFLICT (id) DO UPDATE SET a = 0
=> error 21000
CREATE TABLE two (a INTEGER CONSTRAINT on_a UNIQUE, b INTEGER UNIQUE)
INSERT INTO two VALUES (1, 1), (1, 2), (2, 2), (NULL, 1), (NULL, 3), (NULL, NULL) ON CONFLICT DO NOTHING
=> 4
INSERT INTO two SELECT 5 + i % 2, i FROM generate_series(10, 5000) g(i) ORDER BY i DESC ON CONFLICT ON CONSTRAINT on_a DO NOTHING
=> 2
INSERT INTO two VALUES (1, 1) ON CONFLICT ON CONSTRAINT nope DO NOTHING
=> error 42704
SELECT * FROM two
=> 1|1; 2|2; NULL|3; NULL|NULL; 5|5000; 6|4999

-- Several actions are one change, and keys follow their columns
CREATE TABLE k (first INTEGER, a INTEGER, b DECIMAL(3, 1), CONSTRAINT pair UNIQUE (first, a))
INSERT INTO k VALUES (1, 1, 1.1), (1, 2, 1.2)
ALTER TABLE k ADD CONSTRAINT one_b UNIQUE (b), ADD COLUMN c INTEGER NOT NULL
=> error 23502
ALTER TABLE k ADD COLUMN c INTEGER DEFAULT 1 UNIQUE
=> error 23505
ALTER TABLE k ADD CONSTRAINT one_b UNIQUE (b), DROP COLUMN first, ADD COLUMN c INTEGER NOT NULL DEFAULT 1, ALTER c SET DEFAULT 2
INSERT INTO k VALUES (1, 1.2, 0)
=> error 23505
INSERT INTO k (a, b) VALUES (1, 1.3)
ALTER TABLE k ALTER b TYPE INTEGER
=> error 23505
DROP INDEX one_b
=> error 2BP01
ALTER TABLE k RENAME CONSTRAINT one_b TO only_b
ALTER TABLE k DROP CONSTRAINT one_b
=> error 42704
ALTER TABLE k DROP CONSTRAINT only_b, DROP CONSTRAINT IF EXISTS pair, ALTER b TYPE INTEGER USING b + a, ALTER a TYPE BIGINT USING -a
ALTER TABLE k ALTER c TYPE DATE USING DATE '2020-01-01'
=> error 42804 default
SELECT * FROM k
=> -1|2|1; -2|3|1; -1|2|2
ALTER TABLE t ALTER id DROP NOT NULL
=> error 42P16
ALTER TABLE t ADD PRIMARY KEY (a)
=> error 42P16
CREATE LOCAL TEMPORARY TABLE texts (s VARCHAR) ON COMMIT PRESERVE ROWS
INSERT INTO texts VALUES ('1'), ('deleted')
DELETE FROM texts WHERE s <> '1'
ALTER TABLE texts ALTER s TYPE INTEGER USING s::INTEGER
CREATE TABLE bad (a INTEGER NULL NOT NULL)
=> error 42601
CREATE TABLE bad (a INTEGER DEFAULT 1 DEFAULT 2)
=> error 42601
CREATE TABLE bad (a INTEGER DEFAULT 'one')
=> error 22P02
CREATE TABLE bad (a INTEGER) ON COMMIT PRESERVE ROWS
=> error 42P16

-- A view means the same to every reader
CREATE SCHEMA s
CREATE TABLE place AS SELECT 'main' AS name
CREATE TABLE s.own AS SELECT 's' AS name
SET search_path TO s, main
CREATE VIEW both_places AS SELECT own.name, (SELECT name FROM place) AS other FROM own
CREATE TABLE place AS SELECT 'later' AS name
CREATE TEMP TABLE own AS SELECT 'temp' AS name
CREATE TEMP VIEW passing AS TABLE own
SELECT * FROM both_places
=> s|main
SET SCHEMA 'main'
SELECT * FROM s.both_places, passing
=> s|main|temp

-- CASCADE and RESTRICT
CREATE VIEW above AS SELECT other FROM s.both_places
DROP TABLE place RESTRICT
=> error 2BP01
DROP VIEW s.both_places RESTRICT
=> error 2BP01
DROP TABLE u, missing
=> error 42P01
DROP TABLE IF EXISTS u, missing, two RESTRICT
DROP SCHEMA s CASCADE
CREATE VIEW of_a AS SELECT a FROM k
CREATE VIEW of_b AS SELECT b FROM k
CREATE VIEW of_of_b AS SELECT * FROM of_b
ALTER TABLE k DROP COLUMN b RESTRICT
=> error 2BP01
ALTER TABLE k DROP COLUMN b CASCADE
SELECT table_name FROM information_schema.tables WHERE table_schema = 'main' ORDER BY 1
=> k; of_a; place; t
TRUNCATE k, place RESTART IDENTITY
SELECT count(*) FROM (SELECT 1 FROM of_a UNION ALL SELECT 1 FROM place) x
=> 0
