-- What DuckDB refuses, or answers otherwise.
-- Files are always matched by name, and no value is changed to fit.
COPY (SELECT '1.50' AS a, 9007199254740993 AS b, 1 AS c) TO '{temp}/w-1.csv'
COPY (SELECT 2 AS c, 1e-300 AS b, 'x' AS a) TO '{temp}/w-2.csv'
SELECT a || '!', c FROM '{temp}/w-*.csv'
=> 1.50!|1; x!|2
SELECT c FROM read_csv('{temp}/w-*.csv') JOIN read_csv('{temp}/w-2.csv') USING (c)
=> 2
COPY (SELECT 9007199254740993 AS n, 3::BIGINT AS small, [9007199254740993] AS l, 'a\x00' AS b) TO '{temp}/w-1.parquet'
COPY (SELECT 0.5::DOUBLE AS n, 0.5::DOUBLE AS small, [0.5::DOUBLE] AS l, X'FF' AS b) TO '{temp}/w-2.parquet'
SELECT n || '!', typeof(n), small, typeof(small), octet_length(b) FROM '{temp}/w-*.parquet'
=> 9007199254740993!|VARCHAR|3|DOUBLE|5; 0.5!|VARCHAR|0.5|DOUBLE|1
SELECT l FROM '{temp}/w-*.parquet'
=> error 22003 w-1.parquet
DESCRIBE SELECT small FROM '{temp}/w-1.parquet'
=> small|BIGINT|YES|NULL|NULL|NULL
COPY (SELECT 'x' AS small) TO '{temp}/w-1.parquet'
DESCRIBE SELECT small FROM '{temp}/w-1.parquet'
=> small|VARCHAR|YES|NULL|NULL|NULL
DESCRIBE '{temp}/w-1.parquet'
=> small|VARCHAR|YES|NULL|NULL|NULL
SELECT t.small FROM read_parquet('{temp}/w-1.parquet') t
=> x

-- A view keeps the columns that it was made with.
COPY (SELECT 1 AS a, 2 AS b) TO '{temp}/v.parquet'
CREATE VIEW v AS FROM '{temp}/v.parquet'
COPY (SELECT 0 AS c, 4 AS b, 3 AS a) TO '{temp}/v.parquet'
SELECT * FROM v
=> 3|4
COPY v (b) TO '{temp}/v.csv'
SELECT * FROM '{temp}/v.csv'
=> 4
COPY (SELECT 1 AS a, 2 AS "A", 3 AS a_1) TO '{temp}/twice.parquet'
SELECT a, a_2, a_1 FROM '{temp}/twice.parquet'
=> 1|2|3

-- Partition values come back as they were, and a column that only some partitions have is found.
CREATE TABLE odd (id INTEGER, k VARCHAR)
INSERT INTO odd VALUES (1, 'NULL'), (2, NULL), (3, ''), (4, '..'), (5, '007'), (6, '__HIVE_DEFAULT_PARTITION__'), (7, '%41'), (8, 'a=b*[')
COPY odd TO '{temp}/odd' (FORMAT parquet, PARTITION_BY k)
SELECT count(*) FROM odd JOIN read_parquet('{temp}/odd') f USING (id) WHERE f.k IS NOT DISTINCT FROM odd.k
=> 8
SELECT k || '!' FROM '{temp}/odd/k=007/*.parquet'
=> 007!
COPY (SELECT 9.5 AS id, true AS extra, 'z' AS k) TO '{temp}/odd' (FORMAT parquet, PARTITION_BY k, APPEND)
SELECT sum(id) FROM read_parquet('{temp}/odd')
=> 45.5
SELECT id, extra FROM read_parquet('{temp}/odd') WHERE k = '007'
=> 5|NULL
SELECT * FROM read_parquet('{temp}/odd') WHERE k = 'z'
=> 9.5|true|z
COPY odd TO '{temp}' (PARTITION_BY k, OVERWRITE)
=> error 58P02 no partition
COPY odd TO '{temp}/v.csv' (PARTITION_BY k, OVERWRITE)
=> error 42809
COPY odd TO '{temp}/odd'
=> error 42809 a folder
COPY odd TO '{temp}/no/such.csv'
=> error 58P01
COPY odd TO '{temp}/x.csv.bz2'
=> error HYC00 .gz or .zst
COPY odd TO '{temp}/x.csv' (APPEND)
=> error 22023
COPY odd TO '{temp}/x.xlsx' (FORMAT xlsx)
=> error HYC00
COPY odd TO '{temp}/x.parquet' (DELIMITER '|')
=> error 42601

-- COPY FROM matches by name where it can, fills defaults, and loads all files or none.
CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR DEFAULT 'none', price DECIMAL(4,1), u UUID DEFAULT uuid())
COPY (SELECT 2.25 AS price, 1::BIGINT AS id) TO '{temp}/l-1.parquet'
COPY (SELECT '2' AS id, 'two' AS name UNION ALL SELECT '3', NULL) TO '{temp}/l-2.parquet'
COPY t FROM '{temp}/l-*.parquet'
=> 3
SELECT id, name, price FROM t
=> 1|none|2.3; 2|two|NULL; 3|NULL|NULL
SELECT count(DISTINCT u) FROM t
=> 3
COPY t FROM '{temp}/l-1.parquet'
=> error 23505
DELETE FROM t
COPY (SELECT 5000000000 AS id) TO '{temp}/l-3.parquet'
COPY t FROM '{temp}/l-*.parquet'
=> error 22003 column 'id' of
COPY (SELECT NULL::INTEGER AS id) TO '{temp}/l-3.parquet'
COPY t FROM '{temp}/l-*.parquet'
=> error 23502 l-3.parquet
COPY t FROM '{temp}/w-1.parquet'
=> error 22P04 neither by name nor by position
COPY (SELECT 'x' AS name) TO '{temp}/l-3.parquet'
COPY t FROM '{temp}/l-3.parquet'
=> error 23502 must have it
SELECT count(*) FROM t
=> 0
COPY t (name, id, price) FROM '{temp}/v.parquet'
COPY t (id) FROM '{temp}/v.csv' (HEADER, FORMAT csv)
=> error 23505
SELECT id, name, price FROM t
=> 4|0|3
CREATE TABLE tossed (b INTEGER, side VARCHAR DEFAULT CASE (random() * 2)::INTEGER WHEN 0 THEN 'a' WHEN 1 THEN 'b' END)
COPY (SELECT 1 AS b, 'c' AS side) TO '{temp}/tossed.parquet'
COPY tossed FROM '{temp}/tossed.parquet'
=> 1
CREATE TABLE again (k VARCHAR, id INTEGER)
COPY odd TO '{temp}/oddtext' (PARTITION_BY k)
COPY again FROM '{temp}/oddtext/*/*.csv' (HEADER)
=> 8
SELECT count(*) FROM odd JOIN again USING (id) WHERE again.k IS NOT DISTINCT FROM odd.k
=> 8

-- A name with wildcards in it is that file, if there is one.
COPY (SELECT 1 AS a) TO '{temp}/b[1].csv'
COPY (SELECT 2 AS a) TO '{temp}/b1.csv'
SELECT a FROM '{temp}/b[1].csv'
=> 1
SELECT a FROM 'file://{temp}/b[0-1].csv'
=> 2
SELECT * FROM read_json('{temp}/odd')
=> error 42809 no .json file

SET file_access = false
SELECT * FROM v
=> error 42501
SELECT a FROM '{temp}/b[1].csv'
=> error 42501
EXPLAIN SELECT * FROM read_csv('{temp}/none.csv')
=> error 42501
DESCRIBE '{temp}/w-1.parquet'
=> error 42501
CREATE VIEW w AS FROM '{temp}/b1.csv'
=> error 42501
COPY odd TO '{temp}/x.csv'
=> error 42501
COPY again FROM '{temp}/b1.csv'
=> error 42501
DROP VIEW v
