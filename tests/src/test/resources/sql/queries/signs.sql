-- A plus sign changes nothing, and is refused on text as it is in PostgreSQL and DuckDB.
CREATE TABLE t (n INTEGER, s VARCHAR)
INSERT INTO t VALUES (-2, 'a')
SELECT + n, - + - n, + 1.50, + CAST(NULL AS INTEGER) FROM t
=> -2|-2|1.50|NULL
SELECT + s FROM t
=> error 42883 A plus sign takes a number or an interval, not VARCHAR
