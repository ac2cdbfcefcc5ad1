-- CREATE, DROP and INSERT.
CREATE TABLE t (i INT NOT NULL, d DECIMAL(5, 2) NULL, s CHAR(3), day DATE)
INSERT INTO t VALUES (1, 1.005, 'long', '2020-01-02'), ('2', '3', 4, NULL), (2.5, DEFAULT, DEFAULT, TIMESTAMP '2020-01-03 04:00:00')
=> 3
INSERT INTO t (S, I) VALUES ('x', (SELECT max(i) + 1 FROM t)), ('y', 5)
=> 2
INSERT INTO main.t (i, day) SELECT i + 10, '2021-01-01' FROM t ORDER BY i DESC LIMIT 1
=> 1
INSERT INTO t (WITH one AS (SELECT 20 AS i) SELECT i, NULL, NULL, NULL FROM one)
=> 1
SELECT * FROM t ORDER BY i
=> 1|1.01|long|2020-01-02; 2|3|4|NULL; 3|NULL|NULL|2020-01-03; 4|NULL|x|NULL; 5|NULL|y|NULL; 15|NULL|NULL|2021-01-01; 20|NULL|NULL|NULL
INSERT INTO t VALUES (1, 2)
=> error 42601 2 values where there are 4 columns
INSERT INTO t (i) SELECT 1, 2
=> error 42601
INSERT INTO t (i, dya) VALUES (1, NULL)
=> error 42703 did you mean "day"?
INSERT INTO t (i, I) VALUES (1, 2)
=> error 42701
INSERT INTO t (i) VALUES (6), ('seven')
=> error 22P02 column 32
INSERT INTO t (i, day) VALUES (6, 7)
=> error 42804
INSERT INTO t (i, day) SELECT i, i FROM t
=> error 42804
INSERT INTO t (i, d) VALUES (6, 1), (7, 1000)
=> error 22003
INSERT INTO missing VALUES (1)
=> error 42P01
SELECT count(*) FROM t
=> 7

CREATE TABLE copied AS SELECT i, d * 2 AS twice, NULL AS nothing FROM t WHERE i < 3
INSERT INTO copied VALUES (NULL, 1, 'text')
SELECT * FROM copied ORDER BY i
=> 1|2.02|NULL; 2|6|NULL; NULL|1|text
CREATE OR REPLACE TABLE copied (n) AS SELECT i, twice FROM copied WHERE i = 2
CREATE TABLE IF NOT EXISTS copied (other INTEGER)
SELECT n, twice FROM copied
=> 2|6
CREATE TABLE twins AS SELECT i, i FROM t
=> error 42701
CREATE TABLE twins (a INT, A INT)
=> error 42701
CREATE TABLE empty ()
=> error 42601
CREATE TABLE words (key TEXT, value BYTE, check BIT(1), primary DOUBLE PRECISION, date TIMESTAMP(3))
DROP TABLE words
DROP TABLE IF EXISTS words

-- A constraint that would not be enforced is refused
CREATE TABLE c (i INT CHECK (i > 0))
=> error HYC00
CREATE TABLE c (i INT REFERENCES t (i))
=> error HYC00
CREATE TABLE c (i INT, CONSTRAINT named FOREIGN KEY (i) REFERENCES t (i))
=> error HYC00
INSERT INTO t (i) VALUES (1) RETURNING i
=> error HYC00
EXPLAIN ANALYZE SELECT 1
=> error HYC00
EXPLAIN (FORMAT dot) SELECT 1
=> error HYC00
EXPLAIN (FORMAT json) INSERT INTO t (i) VALUES (99)
SELECT count(*) FROM t
=> 7
