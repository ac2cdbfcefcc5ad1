-- Spellings that query builders, dumps and other databases' scripts use.
CREATE TABLE t (id INTEGER, a INTEGER, place STRUCT(a INTEGER))
INSERT INTO t (id, a) VALUES (1, 10), (2, 20)

-- pg_dump adds keys with ONLY, which is also a name
ALTER TABLE ONLY main.t ADD CONSTRAINT t_key PRIMARY KEY (id)
INSERT INTO t (id) VALUES (1)
=> error 23505
CREATE TABLE only (n INTEGER)
ALTER TABLE only ADD m INTEGER
INSERT INTO only VALUES (1, 2)
TRUNCATE only CASCADE
INSERT INTO only VALUES (3, 4)
TRUNCATE TABLE ONLY only
SELECT count(*) FROM only
=> 0

-- The target's name may come before a column that is given a value
UPDATE t SET T.a = t.a + 1
=> 2
UPDATE main.t SET main.t.a = a + 1, t.id = id WHERE id = 1
=> 1
INSERT INTO t AS x (id, a) VALUES (2, 100) ON CONFLICT (id) DO UPDATE SET x.a = x.a + excluded.a
=> 1
MERGE INTO t x USING (VALUES (1, 5), (3, 30)) s (id, a) ON x.id = s.id WHEN MATCHED THEN UPDATE SET x.a = x.a + s.a WHEN NOT MATCHED THEN INSERT (x.id, x.a) VALUES (s.id, s.a)
=> 2
SELECT id, a FROM t ORDER BY id
=> 1|17; 2|121; 3|30

-- No other name may, since the column would be taken for the target's
UPDATE t SET place.a = 1
=> error 42601 bare name
UPDATE t x SET t.a = 1 FROM t
=> error 42601 bare name
UPDATE main.t SET temp.t.a = 1
=> error 42601 bare name
UPDATE t SET t.place.a = 1
=> error 42601 bare name

-- ON after a join that takes no condition belongs to the INSERT
INSERT INTO t (id) SELECT p.id + q.id FROM t p CROSS JOIN t q ON CONFLICT DO NOTHING
=> 3

-- The standard joins of information_schema compare catalogs too
SELECT k.column_name FROM information_schema.table_constraints c JOIN information_schema.key_column_usage k USING (constraint_catalog, constraint_schema, constraint_name) JOIN information_schema.tables r ON r.table_catalog = c.table_catalog AND r.table_name = c.table_name JOIN information_schema.schemata s ON s.catalog_name = r.table_catalog AND s.schema_name = r.table_schema
=> id
SELECT count(*) FROM information_schema.columns WHERE table_catalog = current_database() AND table_catalog = current_catalog AND table_name = 't'
=> 3

SET TimeZone = 'Asia/Tokyo'
SELECT hour(TIMESTAMPTZ '2024-01-01 00:00:00+00')
=> 9
RESET TimeZone
