-- Globs and lists. DuckDB needs union_by_name where the files' columns differ.
COPY (VALUES (1, 'a'), (2, 'b')) TO '{temp}/plain.csv' (HEADER false)
=> 2
COPY (SELECT 1 AS id, 10 AS v) TO '{temp}/m-1.parquet'
COPY (SELECT 2.5 AS v, 2::BIGINT AS "ID", 'x' AS note) TO '{temp}/m-2.parquet'
COPY (SELECT 3::SMALLINT AS id) TO '{temp}/m-10.parquet'
SELECT * FROM read_parquet('{temp}/m-*.parquet', union_by_name = true)
=> 1|10|NULL; 3|NULL|NULL; 2|2.5|x
SELECT id FROM read_parquet('{temp}/m-?.parquet', union_by_name := true)
=> 1; 2
SELECT id FROM read_parquet('{temp}/m-[!1].parquet')
=> 2
SELECT id FROM parquet_scan('{temp}/m-[0-1]0.parquet')
=> 3
SELECT id FROM read_parquet(['{temp}/m-2.parquet', '{temp}/m-1.parquet', '{temp}/m-2.parquet'], union_by_name => true)
=> 2; 1; 2
SELECT id FROM read_parquet('{temp}/m-*.parquet', union_by_name = true) WHERE note IS NULL AND v IS NULL
=> 3
SELECT id FROM read_parquet('{temp}/m-*.parquet', union_by_name = true) WHERE v > 2 AND v < 3
=> 2
SELECT id, filename[-11:] FROM read_parquet('{temp}/m-?.parquet', filename = true, union_by_name = true)
=> 1|m-1.parquet; 2|m-2.parquet
SELECT id FROM read_parquet('{temp}/m-*.parquet', filename = 'origin', union_by_name = true) WHERE origin LIKE '%m-10.parquet'
=> 3
SELECT count(*) FROM read_parquet('{temp}/' || 'm-1' || '.parquet')
=> 1
SELECT plain.column1 FROM '{temp}/plain.csv' WHERE column0 = 2
=> b
SELECT t.y FROM "{temp}/plain.csv" t(x, y) WHERE x = 1
=> a
SELECT a.id, b.v FROM '{temp}/m-1.parquet' a JOIN '{temp}/m-1.parquet' b USING (id)
=> 1|10
COPY (SELECT 2 AS id, 'b' AS other) TO '{temp}/plain.parquet'
CREATE VIEW joined AS FROM '{temp}/m-2.parquet' JOIN read_parquet('{temp}/plain.parquet') USING (id)
SELECT v, id, note, other FROM joined
=> 2.5|2|x|b
SELECT id FROM '{temp}/m-1.parquet', '{temp}/m-1.parquet'
=> error 42702
SELECT n, (SELECT max(v) FROM '{temp}/m-1.parquet' WHERE id = n) FROM generate_series(1, 2) g(n) ORDER BY n
=> 1|10; 2|NULL
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + id FROM r, '{temp}/m-1.parquet' WHERE n < 3) SELECT sum(n) FROM r
=> 6
SELECT x + 1, y FROM read_csv('{temp}/plain.csv', header = false, columns = {'x': 'DECIMAL(4,1)', 'y': 'VARCHAR'})
=> 2|a; 3|b
SELECT typeof(id) FROM read_parquet('{temp}/m-*.parquet', union_by_name = true) LIMIT 1
=> BIGINT

-- Nested types are united field by field.
COPY (SELECT {'a': 1, 'l': [1, NULL]} AS s, DATE '2024-01-02' AS d, MAP {'k': 1} AS m) TO '{temp}/n-1.parquet'
COPY (SELECT {'b': 'x', 'l': [0.5]} AS s, TIMESTAMP '2024-01-02 03:04:05' AS d, MAP {'j': 5000000000} AS m UNION ALL SELECT NULL, NULL, NULL) TO '{temp}/n-2.parquet'
SELECT s IS NULL, s.a, s.b, s.l[1], len(s.l), d, m['k'], m['j'] FROM read_parquet('{temp}/n-*.parquet', union_by_name = true)
=> false|1|NULL|1|2|2024-01-02 00:00:00|1|NULL; false|NULL|x|0.5|1|2024-01-02 03:04:05|NULL|5000000000; true|NULL|NULL|NULL|NULL|NULL|NULL|NULL

-- A view reads the file as it is at the time, by the names of its columns.
CREATE VIEW live AS SELECT id, v FROM '{temp}/m-1.parquet'
CREATE TABLE kept AS FROM '{temp}/m-1.parquet'
COPY (SELECT 20 AS v, 7 AS id) TO '{temp}/m-1.parquet'
SELECT * FROM live UNION ALL SELECT * FROM kept ORDER BY id
=> 1|10; 7|20
INSERT INTO kept SELECT id, v FROM '{temp}/m-1.parquet'
=> 1
UPDATE kept SET v = f.v + 1 FROM '{temp}/m-1.parquet' f WHERE f.id = kept.id
=> 1
COPY (SELECT v + 1 AS v, id FROM '{temp}/m-1.parquet') TO '{temp}/m-1.parquet'
SELECT * FROM live
=> 7|21

-- Statistics leave NaN out, and it is above every number.
COPY (SELECT x::DOUBLE AS x FROM (VALUES ('1'), ('NaN'), ('-0.0')) t(x)) TO '{temp}/nan.parquet'
SELECT count(*) FROM '{temp}/nan.parquet' WHERE x > 5
=> 1
SELECT count(*) FROM '{temp}/nan.parquet' WHERE x = 'NaN'::DOUBLE
=> 1
SELECT count(*) FROM '{temp}/nan.parquet' WHERE x = 0
=> 1

SELECT * FROM '{temp}/none-*.parquet'
=> error 58P01 No file matches
SELECT * FROM read_parquet(['{temp}/m-1.parquet', '{temp}/none.parquet'])
=> error 58P01 none.parquet
SELECT * FROM read_parquet('{temp}/plain.csv')
=> error 22 plain.csv
SELECT * FROM '{temp}/plain.bin'
=> error 42P01 read_csv
SELECT * FROM read_parquet('{temp}/m-1.parquet', colour = 'red')
=> error 42601 no option 'colour'
SELECT * FROM read_parquet('{temp}/m-1.parquet', true)
=> error 42883 name = value
SELECT * FROM read_parquet()
=> error 42883
SELECT * FROM read_parquet(1)
=> error 22023 needs a path
SELECT * FROM read_parquet(NULL)
=> error 22023
SELECT * FROM read_csv('{temp}/plain.csv', columns = {'x': 'WHOLE'})
=> error 42704
SELECT * FROM read_parquet('{temp}/m-1.parquet', filename = 'id')
=> error 42701
SELECT * FROM (VALUES ('{temp}/m-1.parquet')) t(p), read_parquet(p)
=> error HYC00 cannot read a column
