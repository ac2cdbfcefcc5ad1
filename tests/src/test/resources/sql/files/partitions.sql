-- Hive's partition folders, written and read.
CREATE TABLE sales (id INTEGER, year INTEGER, shop VARCHAR, sold DATE)
INSERT INTO sales VALUES (1, 2023, 'a/../b', '2023-01-02'), (2, 2024, 'Café 50%', '2024-03-04'), (3, 2024, NULL, '2024-03-04'), (4, 2024, 'Café 50%', '2024-03-05')
COPY sales TO '{temp}/sales' (FORMAT parquet, PARTITION_BY (year, shop))
=> 4
SELECT * FROM '{temp}/sales/**/*.parquet' ORDER BY id
=> 1|2023-01-02|a/../b|2023; 2|2024-03-04|Café 50%|2024; 3|2024-03-04|NULL|2024; 4|2024-03-05|Café 50%|2024
SELECT c[-14:], e FROM read_parquet('{temp}/sales/year=2023/*/*.parquet', filename = true) t(a, b, c, d, e)
=> data_0.parquet|2023
SELECT typeof(year), typeof(shop) FROM '{temp}/sales/*/*/*.parquet' LIMIT 1
=> BIGINT|VARCHAR
SELECT id FROM read_parquet('{temp}/sales/**') WHERE year = 2024 AND shop LIKE 'Caf%' ORDER BY id
=> 2; 4
SELECT id FROM '{temp}/sales/**/*.parquet' WHERE shop IS NULL OR id = 1 ORDER BY id
=> 1; 3
SELECT count(*) FROM '{temp}/sales/**/*.parquet' WHERE year > 2024
=> 0
SELECT id FROM '{temp}/sales/**/*.parquet' JOIN (VALUES (2023), (1999)) y(year) USING (year)
=> 1
SELECT * FROM read_parquet('{temp}/sales/year=2023/*/*.parquet', hive_partitioning = false)
=> 1|2023-01-02
SELECT year || '!' , typeof(year) FROM read_parquet('{temp}/sales/year=2023/*/*.parquet', hive_types = {'year': 'SMALLINT'})
=> 2023!|SMALLINT
SELECT typeof(year) FROM read_parquet('{temp}/sales/year=2023/*/*.parquet', hive_types_autocast = false)
=> VARCHAR
SELECT * FROM read_parquet('{temp}/sales/**/*.parquet', hive_types = {'shop': 'INTEGER'})
=> error 22P02 partition 'shop'
SELECT * FROM read_parquet('{temp}/sales/**/*.parquet', hive_types = {'month': 'INTEGER'})
=> error 22023 in no path

COPY sales TO '{temp}/sales' (FORMAT parquet, PARTITION_BY (year, shop))
=> error 58P02 OVERWRITE
COPY (FROM sales WHERE id = 1) TO '{temp}/sales' (FORMAT parquet, PARTITION_BY (year, shop), APPEND)
SELECT id FROM '{temp}/sales/**/*.parquet' ORDER BY id
=> 1; 1; 2; 3; 4
COPY (FROM sales WHERE id = 2) TO '{temp}/sales' (FORMAT parquet, PARTITION_BY (year, shop), OVERWRITE_OR_IGNORE)
SELECT id FROM '{temp}/sales/**/*.parquet' ORDER BY id
=> 1; 1; 2; 3
COPY (FROM sales WHERE id > 2) TO '{temp}/sales' (FORMAT parquet, PARTITION_BY (sold), OVERWRITE)
SELECT id, sold + 1 FROM '{temp}/sales/**/*.parquet' ORDER BY id
=> 3|2024-03-05; 4|2024-03-06

COPY sales TO '{temp}/text' (PARTITION_BY year, COMPRESSION gzip)
SELECT year, count(*) FROM '{temp}/text/*/data_0.csv.gz' GROUP BY ALL ORDER BY ALL
=> 2023|1; 2024|3
COPY sales TO '{temp}/both' (FORMAT parquet, PARTITION_BY year, WRITE_PARTITION_COLUMNS)
SELECT * FROM '{temp}/both/*/*.parquet' WHERE year = 2023
=> 1|2023|a/../b|2023-01-02

COPY sales TO '{temp}/bad' (PARTITION_BY (month))
=> error 42703
COPY (SELECT id FROM sales) TO '{temp}/bad' (PARTITION_BY (id))
=> error 22023 no column
