-- CSV's options, in DuckDB's spellings.
CREATE TABLE t (id INTEGER, name VARCHAR, day DATE, price DECIMAL(6,2))
INSERT INTO t VALUES (1, 'a;b', DATE '2024-02-01', 1.5), (2, 'it''s', NULL, -20), (NULL, NULL, NULL, NULL)
COPY t TO '{temp}/t.csv' (DELIMITER ';', QUOTE '''', ESCAPE '\', NULL 'NA', DATEFORMAT '%d/%m/%Y', FORCE_QUOTE (name))
=> 3
SELECT * FROM read_csv('{temp}/t.csv', sep = ';', quote = '''', escape = '\', nullstr = ['NA', '-'], dateformat = '%d/%m/%Y')
=> 1|a;b|2024-02-01|1.5; 2|it's|NULL|-20; NULL|NULL|NULL|NULL
CREATE TABLE u (id INTEGER, name VARCHAR, day DATE, price DECIMAL(6,2))
COPY u FROM '{temp}/t.csv' (HEADER, DELIMITER ';', QUOTE '''', ESCAPE '\', NULL 'NA', DATEFORMAT '%d/%m/%Y')
=> 3
SELECT count(*) FROM (SELECT * FROM t EXCEPT SELECT * FROM u)
=> 0

COPY t TO '{temp}/plain.csv.gz'
SELECT count(*), count(id), sum(price) FROM '{temp}/plain.csv.gz' WHERE id IS NULL OR id > 1
=> 2|1|-20
SELECT x, typeof(x), typeof(price) FROM read_csv('{temp}/plain.csv.gz', names = ['x'], types = {'x': 'SMALLINT'}) WHERE x = 2
=> 2|SMALLINT|DOUBLE
SELECT price || '!' FROM read_csv('{temp}/plain.csv.gz', all_varchar = true, sample_size = -1) WHERE id = '1'
=> 1.50!
SELECT a, d FROM read_csv('{temp}/plain.csv.gz', skip = 2, header = false, columns = {'a': 'INTEGER', 'b': 'VARCHAR', 'c': 'DATE', 'd': 'DECIMAL(5,1)'}) WHERE a > 0
=> 2|-20.0

-- Bad rows are skipped only when asked.
COPY (SELECT * FROM (VALUES ('1', 'x'), ('two', 'y'), ('3', 'z')) v(n, s)) TO '{temp}/bad.csv'
SELECT n, s FROM read_csv('{temp}/bad.csv', types = {'n': 'INTEGER'}, ignore_errors = true)
=> 1|x; 3|z
SELECT sum(n) FROM read_csv('{temp}/bad.csv', types = {'n': 'INTEGER'})
=> error 22P02 line 3
CREATE TABLE v (n INTEGER, s VARCHAR)
COPY v FROM '{temp}/bad.csv' (HEADER true, IGNORE_ERRORS true)
=> 2

-- A lone NULL is a row.
COPY (SELECT NULL::VARCHAR AS s UNION ALL SELECT 'x' UNION ALL SELECT NULL) TO '{temp}/lone.csv'
SELECT count(*), count(s) FROM '{temp}/lone.csv'
=> 3|1

-- An empty file has no rows.
COPY (SELECT 1 AS n WHERE false) TO '{temp}/part-0.csv' (HEADER false)
COPY (SELECT 1 AS n) TO '{temp}/part-1.csv'
SELECT count(*) FROM '{temp}/part-0.csv'
=> 0
SELECT * FROM '{temp}/part-*.csv'
=> 1
