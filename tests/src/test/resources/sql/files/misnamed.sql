-- COPY FROM reads CSV under any name, unless it is told the format.
CREATE TABLE t (n INTEGER, s VARCHAR)
COPY (SELECT 1 AS n, 'a' AS s) TO '{temp}/csv.json' (FORMAT csv, HEADER false)
COPY (SELECT 2 AS n, 'b' AS s) TO '{temp}/csv.parquet' (FORMAT csv, HEADER false)
COPY (SELECT 3 AS n, 'c' AS s) TO '{temp}/real.json'
COPY t FROM '{temp}/csv.json'
COPY t FROM '{temp}/csv.parquet'
COPY t FROM '{temp}/real.json'
SELECT * FROM t
=> 1|a; 2|b; 3|c
COPY t FROM '{temp}/csv.parquet' (FORMAT parquet)
=> error 22P04 csv.parquet
SELECT * FROM '{temp}/csv.parquet'
=> error 22P04 csv.parquet
