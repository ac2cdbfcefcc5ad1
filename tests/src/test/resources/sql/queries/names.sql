-- What a name means.
CREATE TABLE a (k INTEGER NOT NULL, x INTEGER, s VARCHAR)
INSERT INTO a VALUES (1, 10, 'p'), (2, 20, 'q'), (3, NULL, 'p'), (4, 20, NULL)
CREATE TABLE b (k INTEGER, y INTEGER)
INSERT INTO b VALUES (1, 5), (1, 15), (2, 20), (5, 50), (NULL, NULL)

SELECT K, A.X, "S", main.a.k FROM Main.A WHERE "a"."k" = 1
=> 1|10|p|1
CREATE TABLE "Odd ""one" ("select" INTEGER, "a b" INTEGER, Größe INTEGER, 이름 VARCHAR, "*" INTEGER)
INSERT INTO "odd ""ONE" VALUES (1, 2, 3, 'n', 5)
SELECT "SELECT", o.select, "A B", GRÖßE, 이름, "*" FROM "Odd ""one" o
=> 1|1|2|3|n|5
SELECT first, last, row, rows, next, only, day, month, time, timestamp, interval, position, user, key, filter, escape FROM (VALUES (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)) t (first, last, row, rows, next, only, day, month, time, timestamp, interval, position, user, key, filter, escape)
=> 1|2|3|4|5|6|7|8|9|10|11|12|13|14|15|16
SELECT 1 AS from, 2 AS order, 3 year, 4 "two words"
=> 1|2|3|4

-- A table, a column and an alias may share a name
SELECT k FROM (SELECT k FROM a) k WHERE k.k = 2
=> 2
SELECT a FROM (SELECT 7 AS a) t, a WHERE k = 1
=> 7
SELECT * FROM (SELECT k, k, x AS k FROM a WHERE k = 1) t
=> 1|1|10
SELECT * FROM (SELECT 1 AS n), (SELECT 2 AS m)
=> 1|2
SELECT p, x FROM a t (p) WHERE p = 2
=> 2|20
SELECT b.*, a.*, k1 FROM a, b, (SELECT 9 AS k1) c WHERE a.k = 2 AND b.k = 2
=> 2|20|2|20|q|9

-- The innermost query that has the column wins, whatever its tables are called
SELECT k, (SELECT max(y + x) FROM b t) FROM a t ORDER BY k
=> 1|60; 2|70; 3|NULL; 4|70
SELECT k, (SELECT max(k) FROM b) FROM a ORDER BY k
=> 1|5; 2|5; 3|5; 4|5

-- ORDER BY prefers a result's name, and within an expression a column's
SELECT -k AS k FROM a ORDER BY k
=> -4; -3; -2; -1
SELECT -k AS k FROM a ORDER BY k + 0
=> -1; -2; -3; -4
SELECT -k AS k FROM a ORDER BY a.k
=> -1; -2; -3; -4
SELECT k AS x, x AS k FROM a ORDER BY k DESC, x
=> 3|NULL; 2|20; 4|20; 1|10
SELECT k * 2 AS twice FROM a ORDER BY -twice
=> 8; 6; 4; 2
SELECT k, k FROM a ORDER BY k DESC
=> 4|4; 3|3; 2|2; 1|1
SELECT sum(x) AS x FROM a GROUP BY s ORDER BY -x
=> 20; 20; 10

-- GROUP BY and HAVING prefer a column
SELECT x / 20 AS half, count(*) FROM a GROUP BY half ORDER BY half
=> 0|1; 1|2; NULL|1
SELECT 0 * x AS x, count(*) FROM a GROUP BY x ORDER BY 2, 1
=> 0|1; NULL|1; 0|2
SELECT s, sum(x) AS x FROM a GROUP BY s HAVING x > 10 ORDER BY s
=> q|20; NULL|20
SELECT s, sum(x) * 2 AS x FROM a GROUP BY s HAVING sum(x) = 10
=> p|20
SELECT k + 1 AS k FROM a GROUP BY k + 1 HAVING k + 1 > 4
=> 5
SELECT x + 1 AS x FROM a GROUP BY x HAVING x = 10
=> 11

SELECT kk FROM a
=> error 42703 did you mean "k"?
SELECT a.y FROM a, b
=> error 42703 "y" in "a"
SELECT z.k FROM a
=> error 42P01
SELECT a.k FROM a t
=> error 42P01
SELECT z.* FROM a
=> error 42P01
SELECT * FROM aa
=> error 42P01 did you mean
SELECT * FROM elsewhere.a
=> error 42P01
SELECT k FROM a, b
=> error 42702 column 8
SELECT k FROM (SELECT k, x AS k FROM a) t
=> error 42702
SELECT k AS n, x AS n FROM a ORDER BY n
=> error 42702
SELECT 1 FROM a, a
=> error 42712
SELECT * FROM a, (SELECT a.k) t
=> error 42P01
SELECT k FROM a ORDER BY 2
=> error 42P10
SELECT k FROM a GROUP BY 0
=> error 42P10
SELECT * FROM b t (p, q, r)
=> error 42P10
SELECT uper(s) FROM a
=> error 42883 did you mean "upper"?
SELECT upper(k, x) FROM a
=> error 42883 column 8
SELECT *
=> error 42601
