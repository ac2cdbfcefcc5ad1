-- Views.
CREATE TABLE t (k INTEGER, x INTEGER)
INSERT INTO t VALUES (1, 10), (2, 20)
CREATE TABLE u (k INTEGER, y INTEGER)
INSERT INTO u VALUES (2, 7), (3, 8)
CREATE VIEW plain AS SELECT*FROM t; -- with a comment
CREATE VIEW renamed (n) AS SELECT k, x + 1 AS next FROM plain WHERE k > 1
CREATE VIEW joined AS SELECT *, u.y AS again FROM t FULL JOIN u USING (k)
CREATE VIEW explicit AS TABLE t
CREATE VIEW shared AS WITH w AS (SELECT t.* FROM t) SELECT l.k, r.x FROM w l, w r WHERE l.k <> r.k
SELECT n, next FROM renamed
=> 2|21
SELECT l.k, r.k FROM plain l JOIN plain r ON l.k < r.k
=> 1|2
SELECT l.k, r.x FROM shared l JOIN shared r USING (k) ORDER BY 1
=> 1|20; 2|10
SELECT k, (SELECT x FROM plain WHERE plain.k = u.k) FROM u ORDER BY k
=> 2|20; 3|NULL

-- A view does not see its user's names
WITH t AS (SELECT 0 AS k, 0 AS x) SELECT sum(x) FROM plain
=> 30

-- A star keeps the columns that it had
CREATE OR REPLACE TABLE t AS SELECT 'new' AS extra, x, k FROM t
SELECT * FROM plain ORDER BY k
=> 1|10; 2|20
SELECT * FROM explicit ORDER BY k
=> 1|10; 2|20
SELECT * FROM joined ORDER BY k
=> 1|10|NULL|NULL; 2|20|7|7; 3|NULL|8|8
CREATE OR REPLACE TABLE t (k INTEGER)
SELECT * FROM renamed
=> error 42703 of view plain
DROP TABLE t
SELECT * FROM plain
=> error 42P01 of view plain

CREATE VIEW first AS SELECT 1 AS n
CREATE VIEW second AS SELECT n FROM first
CREATE OR REPLACE VIEW first AS SELECT n FROM second
=> error 42P17
CREATE OR REPLACE VIEW first AS SELECT n + 1 AS n FROM first
=> error 42P17
CREATE OR REPLACE VIEW first AS SELECT 5 AS n
SELECT * FROM second
=> 5
CREATE VIEW bad AS SELECT nothing FROM u
=> error 42703
CREATE VIEW bad AS SELECT k, k FROM u
=> error 42701
CREATE VIEW bad (p, q) AS SELECT 1
=> error 42601
CREATE VIEW bad AS SELECT y FROM u GROUP BY k
=> error 42803
INSERT INTO first VALUES (1)
=> error 42809
DROP VIEW second
SELECT * FROM second
=> error 42P01
