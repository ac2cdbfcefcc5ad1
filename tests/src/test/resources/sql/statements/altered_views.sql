-- A view whose table is altered gives the rows that it did, or an error.
CREATE TABLE t (k INTEGER, x INTEGER, spare INTEGER)
INSERT INTO t VALUES (1, 10, 0), (2, 20, 0)
CREATE TABLE u (k INTEGER, y INTEGER)
INSERT INTO u VALUES (1, 10), (2, 7)
CREATE VIEW stars AS SELECT * EXCLUDE (spare) FROM t JOIN u USING (k)
CREATE VIEW above AS SELECT sum(x) AS total FROM stars
ALTER TABLE t DROP COLUMN spare, ADD COLUMN y INTEGER DEFAULT -1, ALTER x TYPE DOUBLE
SELECT * FROM stars ORDER BY k
=> 1|10|10; 2|20|7
SELECT data_type FROM information_schema.columns WHERE (table_name, column_name) IN (('stars', 'x'), ('above', 'total'))
=> DOUBLE; DOUBLE
ALTER TABLE t RENAME x TO z
SELECT * FROM above
=> error 42703 of view stars
ALTER TABLE t RENAME z TO x
ALTER TABLE t DROP y
SELECT * FROM above
=> 30

-- A change that would give a name another meaning is refused
CREATE VIEW v AS SELECT k FROM t NATURAL JOIN u
ALTER TABLE u ADD COLUMN x INTEGER
=> error 2BP01 view "v"
CREATE OR REPLACE VIEW v AS SELECT k FROM t WHERE EXISTS (SELECT 1 FROM u WHERE y = x)
ALTER TABLE u ADD COLUMN x INTEGER
=> error 2BP01
CREATE OR REPLACE VIEW v AS SELECT x FROM t WHERE EXISTS (SELECT 1 FROM u WHERE k = 2)
ALTER TABLE u RENAME k TO j
=> error 2BP01
CREATE OR REPLACE VIEW v AS SELECT y + 1 AS next, next * 2 AS twice FROM u
ALTER TABLE u ADD COLUMN next INTEGER
=> error 2BP01
CREATE OR REPLACE VIEW v AS SELECT first FROM u AS named (first)
ALTER TABLE u DROP COLUMN k
=> error 2BP01
ALTER TABLE u ADD COLUMN harmless INTEGER
SELECT * FROM v
=> 1; 2
CREATE TABLE s (p STRUCT(a INTEGER, b INTEGER))
CREATE VIEW fields AS SELECT (p).* FROM s
CREATE OR REPLACE TABLE s (p STRUCT(a INTEGER))
SELECT * FROM fields
=> error 42P17

CREATE TEMP TABLE passing (k INTEGER)
CREATE VIEW lasting AS SELECT * FROM t WHERE k IN (SELECT k FROM passing)
=> error 42P16 temporary
CREATE TEMP VIEW t AS SELECT k + 1 AS k FROM t
SELECT * FROM t, above ORDER BY 1
=> 2|30; 3|30

-- What would not be honoured is refused
CREATE TEMP TABLE c (i INTEGER) ON COMMIT DROP
=> error HYC00
CREATE TABLE c (i INTEGER UNIQUE DEFERRABLE)
=> error HYC00
CREATE TABLE c (i INTEGER, UNIQUE NULLS NOT DISTINCT (i))
=> error HYC00
ALTER TABLE u ADD CHECK (k > 0)
=> error HYC00
ALTER TABLE u ADD COLUMN r INTEGER REFERENCES u (k)
=> error HYC00
CREATE UNIQUE INDEX i ON u (k) WHERE y > 0
=> error HYC00
CREATE UNIQUE INDEX i ON u (abs(k))
=> error HYC00
UPDATE u SET k = 1 RETURNING k
=> error HYC00
SET search_path = main, information_schema
=> error HYC00
