-- Spellings that DuckDB's users bring.
CREATE TABLE c (id INTEGER, name VARCHAR, active BOOLEAN, tags VARCHAR[], meta VARCHAR, zip VARCHAR, big BIGINT)
INSERT INTO c VALUES (1, 'Ada', TRUE, ['a', 'b'], '{"n":3,"d":"2024-01-31"}', '10001', 7), (2, 'bo', FALSE, [], '{"n":null}', '02134', 8), (3, NULL, NULL, NULL, NULL, NULL, NULL)

-- Truths and integers
SELECT id, active = 1, active IN (0, 2), coalesce(active, 5), CASE WHEN id - 1 THEN TRUE ELSE 7 END FROM c ORDER BY id
=> 1|true|false|1|7; 2|false|true|0|1; 3|NULL|NULL|5|1
SELECT id FROM c WHERE 1 AND id % 2 ORDER BY id
=> 1; 3
SELECT TRUE UNION ALL SELECT 2 ORDER BY 1
=> 1; 2
SELECT sum(active), sum(id > 1) FROM c
=> 1|2
SELECT 1 < id < 3 FROM c
=> error 42

-- Text columns are read as what they are to equal
SELECT id, zip = 2134, zip IN (7, 10001), (meta ->> 'd') = DATE '2024-01-31' FROM c ORDER BY id
=> 1|false|true|true; 2|true|false|NULL; 3|NULL|NULL|NULL
SELECT a.id, b.id FROM c a JOIN c b ON a.zip = b.id + 2131
=> 2|3
SELECT id FROM c WHERE name = 1
=> error 22P02
SELECT id FROM c WHERE zip > 1
=> error 42883

-- A sum of BIGINT is a DECIMAL, and still divides as a whole number
SELECT sum(big) // 2, -sum(big) // 2, 7 // 2, 7.5 // 2 FROM c
=> 7|-7|3|3.75

-- Large constant lists
SELECT count(*) FROM range(20000) t(x) WHERE x = ANY(range(0, 100000, 2))
=> 10000
SELECT sum(range(0, 100000, 2)[x]), sum(list_position(range(100000), x)) FROM range(1, 5001) t(x)
=> 24995000|12507500
SELECT id, list_contains(range(2, 999), big), list_has_any([big, -1], range(8, 999)), list_has_all(range(8, 999), [id + 6]) FROM c ORDER BY id
=> 1|true|false|false; 2|true|true|true; 3|NULL|false|true

-- Literals and casts
SELECT 1_000_000, DECIMAL(5, 2) '1.5', 'epoch'::TIMESTAMP
=> 1000000|1.50|1970-01-01 00:00:00
SELECT (TIMESTAMP(3) '2024-01-01 01:02:03.4567')::VARCHAR, '2024-12-31 23:59:59.6'::TIMESTAMP(0)::VARCHAR
=> 2024-01-01 01:02:03.457|2025-01-01 00:00:00
SELECT id AS 'the id', id IN [1, 3], id NOT IN [1, 3], FROM c ORDER BY "the id"
=> 1|true|false; 2|false|true; 3|true|false
SELECT name ~~ 'A%', name !~~ 'A%', name ~~* 'a%', name !~~* 'a%', name ^@ 'A' FROM c WHERE id < 3 ORDER BY name COLLATE "C"
=> true|false|true|false|true; false|true|false|true|false
SELECT current_schema, current_schema()
=> main|main

-- JSON as a type's name
SELECT ('{"a": 1}'::JSON)::VARCHAR, try_cast('nope' AS JSON), ({'a': 'x'}::JSON)::VARCHAR, json_array('[1]'::JSON)::VARCHAR
=> {"a": 1}|NULL|{"a":"x"}|[[1]]
SELECT 'nope'::JSON
=> error 22P02
SELECT json_object('m', meta::JSON)::VARCHAR FROM c WHERE id = 2
=> {"m":{"n":null}}
SELECT (meta -> 'n')::INTEGER, (meta -> 'd')::DATE FROM c ORDER BY id
=> 3|2024-01-31; NULL|NULL; NULL|NULL
SELECT json_group_array(name)::VARCHAR, json_group_object(id, active)::VARCHAR FROM c WHERE id = 3
=> [null]|{"3":null}
SELECT to_json(t)::VARCHAR, t::VARCHAR FROM (SELECT id, name FROM c WHERE id = 1) t
=> {"id":1,"name":"Ada"}|{'id': 1, 'name': Ada}
SELECT key, value::VARCHAR FROM json_each('{"a": 1, "b": [2]}') ORDER BY key
=> a|1; b|[2]
SELECT generate_subscripts(tags, 1) FROM c ORDER BY 1
=> 1; 2
SELECT regexp_split_to_table('a, b', ', *') ORDER BY 1
=> a; b

-- An expression for each element
SELECT list_transform(tags, lambda t, i: t || i || name)::VARCHAR, list_filter(tags, lambda name: name = 'b')::VARCHAR FROM c ORDER BY id
=> [a1Ada, b2Ada]|[b]; []|[]; NULL|NULL
SELECT [x * 2 FOR x IN [3, NULL, 1, 2] IF x > 1]::VARCHAR
=> [6, 4]
SELECT list_transform([[1, 2], [3], NULL], lambda l: list_transform(l, lambda x: x + len(l)))::VARCHAR
=> [[3, 4], [4], NULL]
SELECT list_transform([count(*), max(id)], lambda x: x + 1)::VARCHAR FROM c
=> [4, 4]
SELECT list_transform(array_agg(id) OVER (ORDER BY id), lambda x: x + 1)::VARCHAR FROM c ORDER BY id
=> [2]; [2, 3]; [2, 3, 4]
SELECT list_transform(unnest([[1], [2, 3]]), lambda x: x + 1)::VARCHAR ORDER BY 1
=> [2]; [3, 4]
SELECT CASE WHEN id > 1 THEN list_transform([10], lambda x: x / (id - 1))[1] END FROM c ORDER BY id
=> NULL; 10; 5
SELECT list_transform(1, lambda x: x)
=> error 42804 takes a list

SET TIME ZONE 'America/New_York'
SELECT format('{}', m), printf('%s', m) FROM (VALUES (TIMESTAMPTZ '2024-01-01 03:00Z')) t(m)
=> 2023-12-31 22:00:00-05|2023-12-31 22:00:00-05
