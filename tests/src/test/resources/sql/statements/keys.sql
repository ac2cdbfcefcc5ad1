-- Defaults, keys, indexes, and what INSERT does about them.
CREATE TABLE d (id INTEGER DEFAULT -1 NOT NULL, price DECIMAL(4, 1) DEFAULT 1 + 0.25, day DATE DEFAULT '2020-02-29', word VARCHAR DEFAULT upper('it''s'), l INTEGER[] DEFAULT [1, 2], plain INTEGER)
INSERT INTO d DEFAULT VALUES
=> 1
INSERT INTO d (id, word) VALUES (1, NULL), (DEFAULT, 'x'), ((SELECT 2), DEFAULT)
=> 3
INSERT INTO d BY NAME SELECT 9 AS Plain, '3' AS id
=> 1
WITH w AS (SELECT 4 AS i) INSERT INTO d (id) SELECT i FROM w UNION ALL SELECT i + 1 FROM w ORDER BY 1
=> 2
SELECT id, price, day, word, l[2], plain FROM d
=> -1|1.3|2020-02-29|IT'S|2|NULL; 1|1.3|2020-02-29|NULL|2|NULL; -1|1.3|2020-02-29|x|2|NULL; 2|1.3|2020-02-29|IT'S|2|NULL; 3|1.3|2020-02-29|IT'S|2|9; 4|1.3|2020-02-29|IT'S|2|NULL; 5|1.3|2020-02-29|IT'S|2|NULL
INSERT INTO d BY NAME SELECT 1 AS nope
=> error 42703
INSERT INTO d BY NAME SELECT 1 AS id, 2 AS id
=> error 42701

-- A default is evaluated for each row, and the clock stands still for a statement
CREATE TABLE r (i INTEGER, a DOUBLE DEFAULT random(), b DOUBLE DEFAULT random(), made TIMESTAMPTZ DEFAULT current_timestamp, coin INTEGER DEFAULT CASE CAST(floor(random() * 2) AS INTEGER) WHEN 0 THEN 0 ELSE 1 END)
INSERT INTO r (i) SELECT * FROM generate_series(1, 200)
SELECT count(DISTINCT a), count(*) FILTER (WHERE a = b), count(DISTINCT made), count(DISTINCT coin) FROM r
=> 200|0|1|2
UPDATE r SET a = 0, coin = 5
UPDATE r SET a = DEFAULT, coin = DEFAULT
INSERT INTO r (a) VALUES (DEFAULT), (DEFAULT)
SELECT count(DISTINCT a), count(DISTINCT coin) FROM r
=> 202|2
CREATE TABLE bad (a INTEGER DEFAULT (SELECT 1))
=> error HYC00
CREATE TABLE bad (a INTEGER DEFAULT nope)
=> error 42703
CREATE TABLE bad (a INTEGER DEFAULT count(*))
=> error 42803
CREATE TABLE bad (a INTEGER DEFAULT ?)
=> error 42601
CREATE TABLE bad (a INTEGER PRIMARY KEY, b INTEGER, PRIMARY KEY (b))
=> error 42P16
CREATE TABLE bad (a INTEGER, UNIQUE (b))
=> error 42703
CREATE TABLE bad (a INTEGER, UNIQUE (a, A))
=> error 42701

-- Keys
CREATE TABLE k (CONSTRAINT pair UNIQUE (a, b), id INTEGER CONSTRAINT own PRIMARY KEY, a INTEGER, b VARCHAR)
INSERT INTO k VALUES (1, 1, 'x'), (2, 1, 'y'), (3, 1, NULL), (4, 1, NULL)
=> 4
INSERT INTO k VALUES (5, 2, 'x'), (1, 3, 'x')
=> error 23505
INSERT INTO k VALUES (5, 2, 'x'), (6, 2, 'x')
=> error 23505
INSERT INTO k VALUES (NULL, 2, 'x')
=> error 23502
UPDATE k SET b = 'x' WHERE id = 2
=> error 23505
UPDATE k SET id = 5 - id
=> 4
DELETE FROM k WHERE id = 1
INSERT INTO k VALUES (1, 2, 'x')
SELECT * FROM k ORDER BY id
=> 1|2|x; 2|1|NULL; 3|1|y; 4|1|x

-- Indexes
CREATE UNIQUE INDEX one_b ON k (b)
=> error 23505
CREATE INDEX any_b ON k (b DESC, a)
CREATE INDEX any_b ON k (a)
=> error 42P07
CREATE INDEX IF NOT EXISTS any_b ON k (a)
CREATE INDEX other ON k (nope)
=> error 42703
DELETE FROM k WHERE id = 4
CREATE UNIQUE INDEX one_b ON k (b)
INSERT INTO k VALUES (4, 9, 'y')
=> error 23505
DROP INDEX one_b
DROP INDEX one_b
=> error 42704
DROP INDEX IF EXISTS one_b
INSERT INTO k VALUES (4, 9, 'y')
=> 1

-- ON CONFLICT
CREATE TABLE c (id INTEGER PRIMARY KEY, n INTEGER DEFAULT 0, word VARCHAR)
INSERT INTO c VALUES (1, 1, 'a'), (2, 2, 'b')
INSERT INTO c VALUES (2, 9, 'no'), (4, 4, 'first'), (3, 3, 'c'), (4, 9, 'second') ON CONFLICT DO NOTHING
=> 2
INSERT OR IGNORE INTO c (id) SELECT 4 UNION ALL SELECT 5
=> 1
INSERT INTO c VALUES (1, 10, 'x'), (2, 0, 'y'), (6, 6, 'f') ON CONFLICT (id) DO UPDATE SET n = c.n + excluded.n WHERE excluded.n <> 0
=> 2
INSERT INTO c AS old (id, word) VALUES (3, '+') ON CONFLICT DO UPDATE SET word = word || excluded.word, n = old.n + excluded.n
=> 1
INSERT OR REPLACE INTO c (id, n) VALUES (4, 44), (7, 7)
=> 2
SELECT * FROM c ORDER BY id
=> 1|11|a; 2|2|b; 3|3|c+; 4|44|first; 5|0|NULL; 6|6|f; 7|7|NULL
INSERT INTO c VALUES (1, 1, 'a') ON CONFLICT (n) DO NOTHING
=> error 42P10
INSERT OR REPLACE INTO k VALUES (1, 1, 'a')
=> error 42P10 several keys
INSERT OR REPLACE INTO d (id) VALUES (1)
=> error 42P10
INSERT INTO k VALUES (9, 9, 'y') ON CONFLICT (id) DO NOTHING
=> error 23505
INSERT INTO k VALUES (9, 9, 'y'), (1, 8, 'z'), (10, 1, NULL) ON CONFLICT DO NOTHING
=> 1
INSERT INTO k VALUES (12, 9, 'y') ON CONFLICT (b, a) DO UPDATE SET id = excluded.id
=> 1
SELECT id FROM k ORDER BY id
=> 1; 2; 3; 10; 12
