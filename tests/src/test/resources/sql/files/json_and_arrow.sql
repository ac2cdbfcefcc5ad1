-- Nested values through JSON and Arrow files, in every mode.
CREATE TABLE t AS SELECT n, CASE WHEN n % 3 > 0 THEN 'v' || n % 2 END AS s, CASE WHEN n <> 4 THEN [n, NULL, -n] END AS l, CASE WHEN n <> 2 THEN {'a': n % 2 = 0, 'b': [[n]]} END AS r FROM generate_series(1, 7) g(n)
COPY t TO '{temp}/t.jsonl'
COPY t TO '{temp}/t.json.gz' (ARRAY true)
COPY t TO '{temp}/t.arrow' (ROW_GROUP_SIZE 5, COMPRESSION lz4)
COPY t TO '{temp}/t.arrows'
SELECT n, l[3], r.a, r.b[1][1] FROM '{temp}/t.jsonl' WHERE s = 'v0' ORDER BY n
=> 2|-2|NULL|NULL; 4|NULL|true|4
SELECT n, l[3], r.a, r.b[1][1] FROM '{temp}/t.arrow' WHERE s = 'v0' ORDER BY n
=> 2|-2|NULL|NULL; 4|NULL|true|4
SELECT count(*) FROM (SELECT * FROM read_json('{temp}/t.json.gz', format = 'array') INTERSECT SELECT * FROM t)
=> 7
SELECT count(*) FROM (SELECT * FROM read_arrow('{temp}/t.arrows') INTERSECT SELECT * FROM t)
=> 7
SELECT count(*), count(s), sum(len(l)) FROM read_arrow(['{temp}/t.arrow', '{temp}/t.arrows'])
=> 14|10|36
SELECT r ->> '$.b[0][0]' FROM read_json('{temp}/t.jsonl', columns = {n: 'TINYINT', r: 'JSON'}) WHERE n = 7
=> 7
-- COPY matches by name, and converts.
CREATE TABLE u (s VARCHAR, n DOUBLE)
COPY u FROM '{temp}/t.jsonl'
=> 7
SELECT sum(n) / 8, count(s) FROM u
=> 3.5|5
SELECT * FROM read_json('{temp}/t.arrow')
=> error 22P04 an Arrow file
SELECT * FROM read_arrow('{temp}/t.jsonl')
=> error 22P04 no Arrow file
SELECT * FROM read_json('{temp}/t.jsonl', format = 'array')
=> error 22P04 expected an array
SELECT * FROM read_json('{temp}/t.jsonl', auto_detect = false)
=> error 22023 COLUMNS
COPY t TO '{temp}/t.arrow.gz' (FORMAT arrow)
=> error 22023 not compressed as a whole
