-- Schemas, temporary tables, and how names are found.
CREATE SCHEMA Sales
CREATE SCHEMA sales
=> error 42P06
CREATE SCHEMA IF NOT EXISTS sales
CREATE TABLE t AS SELECT 'main' AS place, 1 AS k
CREATE TABLE only_main AS SELECT 1 AS k
CREATE TABLE sales.t AS SELECT 'sales' AS place, 1 AS k
CREATE TABLE sales.only_sales AS SELECT 1 AS k
SELECT place, current_schema() FROM t
=> main|main
SELECT * FROM only_sales
=> error 42P01 did you mean "Sales.only_sales"?
SELECT main.t.place, sales.t.place FROM main.t JOIN sales.t ON main.t.k = sales.t.k
=> main|sales
SELECT t.place FROM main.t, sales.t
=> error 42702
CREATE TABLE sales.only_main (other INTEGER)
SELECT only_main FROM main.only_main, sales.only_main
=> error 42702
DROP TABLE sales.only_main
USE sales
SELECT place, lower(current_schema()) FROM t, only_main
=> sales|sales
CREATE TABLE made (k INTEGER)
INSERT INTO sales.made VALUES (1)
=> 1
SET schema = 'main'
SELECT place FROM t
=> main
SET search_path = 'sales,main'
SELECT place FROM t
=> sales
USE nowhere
=> error 3F000
SET schema = 'nowhere'
=> error 3F000
RESET search_path
SELECT place, current_schema FROM t
=> main|main

-- A temporary name comes first
CREATE TEMP TABLE t (place VARCHAR DEFAULT 'temp', k INTEGER PRIMARY KEY)
INSERT INTO t (k) VALUES (1), (2)
UPDATE t SET k = 3 WHERE k = 2
=> 1
SELECT place, k FROM t ORDER BY k
=> temp|1; temp|3
CREATE TEMPORARY TABLE kept (i INTEGER) ON COMMIT PRESERVE ROWS
CREATE OR REPLACE TEMPORARY TABLE kept AS SELECT k FROM t WITH NO DATA
CREATE TEMPORARY VIEW recent AS SELECT max(k) AS k FROM t
SELECT k, (SELECT count(*) FROM temp.kept) FROM recent
=> 3|0
CREATE TEMP TABLE sales.x (i INTEGER)
=> error 42P16
DROP TABLE t
SELECT place FROM t
=> main

-- The catalog
CREATE TABLE sales.item (id BIGINT, line SMALLINT, code VARCHAR UNIQUE, price DECIMAL(7, 2) NOT NULL DEFAULT 0, PRIMARY KEY (line, id))
CREATE VIEW sales.cheap AS SELECT code, price FROM sales.item
DESCRIBE sales.item
=> id|BIGINT|NO|PRI|NULL|NULL; line|SMALLINT|NO|PRI|NULL|NULL; code|VARCHAR|YES|UNI|NULL|NULL; price|DECIMAL(7,2)|NO|NULL|0|NULL
DESCRIBE SELECT code || code AS c, id + 1 AS next FROM sales.item
=> c|VARCHAR|YES|NULL|NULL|NULL; next|BIGINT|YES|NULL|NULL|NULL
DESCRIBE SELECT 1 AS one
=> one|INTEGER|YES|NULL|NULL|NULL
DESCRIBE missing
=> error 42P01
SHOW TABLES
=> kept; only_main; recent; t
SHOW TABLES FROM sales
=> cheap; item; made; only_sales; t
SHOW TABLES FROM nowhere
=> error 3F000
SELECT count(*) FROM information_schema.schemata WHERE schema_name = 'Sales'
=> 1
SELECT table_name, table_type, is_insertable_into FROM information_schema.tables WHERE table_name IN ('item', 'cheap', 'kept') ORDER BY 1
=> cheap|VIEW|NO; item|BASE TABLE|YES; kept|LOCAL TEMPORARY|YES
SELECT column_name, ordinal_position, column_default, is_nullable, data_type, numeric_precision, numeric_scale FROM information_schema.columns WHERE table_schema = 'Sales' AND table_name = 'item' ORDER BY 2
=> id|1|NULL|NO|BIGINT|64|0; line|2|NULL|NO|SMALLINT|16|0; code|3|NULL|YES|VARCHAR|NULL|NULL; price|4|0|NO|DECIMAL(7,2)|7|2
SELECT constraint_type, column_name, ordinal_position FROM information_schema.table_constraints c JOIN information_schema.key_column_usage USING (constraint_schema, constraint_name) WHERE c.table_name = 'item' ORDER BY 1, 3
=> PRIMARY KEY|line|1; PRIMARY KEY|id|2; UNIQUE|code|1
SELECT views.table_name, check_option FROM information_schema.views WHERE table_schema = 'Sales'
=> cheap|NONE
SELECT count(*), max(update_rule) FROM information_schema.referential_constraints
=> 0|NULL
CREATE VIEW counted AS SELECT count(*) AS n FROM information_schema.tables WHERE table_schema = 'Sales'
SELECT n FROM counted
=> 5
DROP TABLE sales.made
SELECT n FROM counted
=> 4
DELETE FROM information_schema.tables
=> error 42809
CREATE TABLE information_schema.mine (i INTEGER)
=> error 42501
DROP VIEW information_schema.tables
=> error 42501

DROP SCHEMA sales
=> error 2BP01
DROP SCHEMA sales CASCADE
DROP SCHEMA sales
=> error 3F000
DROP SCHEMA IF EXISTS sales
SELECT n FROM counted
=> 0
SELECT version() IS NOT NULL
=> true
