-- Bad syntax, and SQL that is refused as not supported rather than misread.
CREATE TABLE a (k INTEGER NOT NULL, x INTEGER, s VARCHAR)
INSERT INTO a VALUES (1, 10, 'p'), (2, 20, 'q'), (3, NULL, 'p'), (4, 20, NULL)
CREATE TABLE b (k INTEGER, y INTEGER)
INSERT INTO b VALUES (1, 5), (1, 15), (2, 20), (5, 50), (NULL, NULL)

SELEC 1
=> error 42601 "SELEC"
SELECT
=> error 42601 the end of the statement
SELECT 1 +
=> error 42601 expected an expression
SELECT k, , FROM a
=> error 42601 column 11
SELECT (1 + 2
=> error 42601
SELECT 1 2
=> error 42601 column 10
SELECT k FROM a WHERE
=> error 42601
SELECT k FROM a GROUP k
=> error 42601 expected BY
SELECT order FROM a
=> error 42601 double quotes
SELECT 'open
=> error 42601 never closed
SELECT 1 /* open
=> error 42601 never closed
SELECT ""
=> error 42601
SELECT 0x1F
=> error 42601
SELECT 1__000
=> error 42601
SELECT #
=> error 42601
SELECT * FROM (a)
=> error 42601
SELECT 1 UNION 2
=> error 42601
SELECT EXISTS (1)
=> error 42601
SELECT (1 LIMIT 1)
=> error 42601
WITH t AS (1) SELECT 1
=> error 42601
SELECT * AS n FROM a
=> error 42601
SELECT a.* + 1 FROM a
=> error 42601
SELECT E'\xZZ'
=> error 22025

SELECT TIMETZ '01:02:03+01'
=> error HYC00
