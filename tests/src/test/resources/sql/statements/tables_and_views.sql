-- Names ignore case
CREATE TABLE Shelf (Id INTEGER NOT NULL, "Long name" VARCHAR)
SELECT count(*) FROM SHELF
=> 0
INSERT INTO shelf VALUES (1, 'one')
=> 1
SELECT "ID", "long NAME" FROM main."shelf"
=> 1|one
CREATE TABLE SHELF (other INTEGER)
=> error 42P07
CREATE TABLE IF NOT EXISTS shelf (other INTEGER)
SELECT * FROM shelf
=> 1|one

-- A definition that fails creates nothing
CREATE TABLE bad (a INTEGER, A VARCHAR)
=> error 42701
CREATE TABLE bad (a DECIMAL(39,0))
=> error 22023
CREATE TABLE bad (a NO_SUCH_TYPE)
=> error 42704
CREATE TABLE elsewhere.bad (a INTEGER)
=> error 3F000
CREATE TABLE bad AS SELECT CAST(CASE WHEN n < 5000 THEN '1' ELSE 'x' END AS INTEGER) AS q FROM generate_series(1, 5000) g(n)
=> error 22P02
SELECT * FROM bad
=> error 42P01

-- CREATE TABLE AS
CREATE TABLE squares AS SELECT n, n * n AS square FROM generate_series(1, 100) g(n)
SELECT count(*), sum(square) FROM squares
=> 100|338350
CREATE TABLE IF NOT EXISTS squares AS SELECT 1 AS n
SELECT count(*) FROM squares
=> 100
CREATE OR REPLACE TABLE squares AS SELECT square FROM squares WHERE n <= 3
SELECT * FROM squares
=> 1; 4; 9
CREATE OR REPLACE TABLE squares AS SELECT square + 9223372036854775800 AS square FROM squares
=> error 22003
SELECT * FROM squares
=> 1; 4; 9

-- Views follow their tables' rows
CREATE VIEW large (side) AS SELECT square FROM squares WHERE square > 1
SELECT side FROM large
=> 4; 9
INSERT INTO squares VALUES (16)
SELECT side FROM large
=> 4; 9; 16
CREATE VIEW large AS SELECT 1 AS one
=> error 42P07
CREATE OR REPLACE VIEW large AS SELECT max(square) AS side FROM squares
SELECT side FROM large
=> 16
CREATE VIEW broken AS SELECT nope FROM squares
=> error 42703
SELECT * FROM broken
=> error 42P01
INSERT INTO large VALUES (1)
=> error 42809

-- DROP
DROP TABLE large
=> error 42809
DROP VIEW squares
=> error 42809
DROP VIEW large
SELECT side FROM large
=> error 42P01
DROP TABLE squares
DROP TABLE squares
=> error 42P01
DROP TABLE IF EXISTS squares
DROP VIEW IF EXISTS large

-- The same text is planned afresh for a new table of the same name
CREATE TABLE squares (word VARCHAR, n INTEGER)
INSERT INTO squares VALUES ('nine', 9)
SELECT * FROM squares
=> nine|9
