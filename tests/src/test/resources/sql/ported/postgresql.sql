-- Spellings that PostgreSQL's users bring. DuckDB lacks most, so the values follow PostgreSQL's manual.
CREATE TABLE c (id INTEGER, name VARCHAR, patterns VARCHAR[], meta JSON)
INSERT INTO c VALUES (1, 'Ada', ['A%', '%z'], '{"xs": [{"k": "v"}, 2]}'), (2, 'bo', [], '{"xs": []}'), (3, NULL, NULL, NULL)

SELECT name LIKE ANY (ARRAY['A%', 'x']), name NOT ILIKE ALL (ARRAY['a%', 'x']), name LIKE ANY ('{A%,NULL}') FROM c ORDER BY id
=> true|false|true; false|true|NULL; NULL|NULL|NULL
SELECT name LIKE ANY (patterns), name LIKE ALL (patterns), name LIKE ANY (SELECT 'b%') FROM c ORDER BY id
=> true|false|false; false|true|true; NULL|NULL|NULL

SELECT regexp_replace('banana', 'a', 'X', 3), regexp_replace('banana', 'a', 'X', 3, 'g'), regexp_replace('banana', 'a', 'X', 9)
=> banXna|banXnX|banana
SELECT regexp_replace('banana', 'a', 'X', 1, 3), regexp_replace('bAnana', 'a', 'X', 1, 0, 'i'), regexp_replace('banana', 'a', 'X', 1, 2, 'g')
=> bananX|bXnXnX|banXna
SELECT regexp_replace('banana', 'a', 'X', 0)
=> error 22023 start

SELECT to_number('12,454.8-', '99G999D9S'), to_number('$1,234.50', 'L9,999.99'), to_number('<12>', '99PR')
=> -12454.8|1234.50|-12
SELECT to_number('1.234', '9.99')
=> error 22P02
SELECT to_char(INTERVAL '1530 minutes', 'HH24:MI:SS'), to_char(INTERVAL '3 days 00:00:01.5', 'FMDD "days" SS.MS')
=> 25:30:00|3 days 01.500
SELECT to_char(INTERVAL '1 day', 'Day')
=> error 22023
SELECT make_interval(days => 3)::VARCHAR, make_interval(1, hours => 2, secs => 1.5)::VARCHAR
=> 3 days|1 year 02:00:01.5
SELECT make_interval(1, years => 2)
=> error 42883 once at most

SELECT array_lower(patterns, 1), array_upper(patterns, 1) FROM c ORDER BY id
=> 1|2; NULL|NULL; NULL|NULL
SELECT array_positions(ARRAY[1, NULL, 1], 1)::VARCHAR, array_replace(ARRAY[1, NULL, 1], 1, NULL)::VARCHAR
=> [1, 3]|[NULL, NULL, NULL]
SELECT * FROM string_to_table('a,b', ',') WITH ORDINALITY ORDER BY 2
=> a|1; b|2

SELECT meta #>> '{xs,0,k}', meta #> ARRAY['xs', '1'], meta #> '{xs,NULL}' FROM c ORDER BY id
=> v|2|NULL; NULL|NULL|NULL; NULL|NULL|NULL
SELECT id, e ->> 'k', e.value FROM c, jsonb_array_elements(meta -> 'xs') e ORDER BY 2
=> 1|v|{"k":"v"}; 1|NULL|2
SELECT json_array_elements_text('["a", null]') ORDER BY 1
=> a; NULL
SELECT json_array_elements('{}')
=> error 22023 needs an array
SELECT k, j.key, j.value FROM json_object_keys('{"a": 1}') k, json_each_text('{"b": "x"}') j
=> a|b|x
SELECT json_agg(json_build_object('i', id) ORDER BY id DESC), json_agg(name ORDER BY id), json_agg(id) FILTER (WHERE id > 9) FROM c
=> [{"i":3},{"i":2},{"i":1}]|["Ada","bo",null]|NULL
SELECT json_build_object('all', json_agg(t ORDER BY id)), json_object_agg(name, id ORDER BY id) FROM (SELECT id, name FROM c WHERE id < 3) t
=> {"all":[{"id":1,"name":"Ada"},{"id":2,"name":"bo"}]}|{"Ada":1,"bo":2}
SELECT json_agg(DISTINCT id / 2 ORDER BY id / 2 DESC) FROM c
=> [1,0]
SELECT json_agg(id) OVER (ORDER BY id) FROM c ORDER BY id
=> [1]; [1,2]; [1,2,3]
SELECT array_agg(DISTINCT name ORDER BY id) FROM c
=> error 42P10

SET TIME ZONE 'America/New_York'
SELECT to_json(m), json_build_array(ARRAY[m]) FROM (VALUES (TIMESTAMP(0) WITH TIME ZONE '2024-01-01 03:00:00.4Z')) t(m)
=> "2023-12-31T22:00:00-05:00"|[["2023-12-31T22:00:00-05:00"]]

-- The arrow is DuckDB's older spelling. A window in the body is refused, since it would see the elements.
SELECT list_transform([3, 1], x -> x * 2)::VARCHAR, list_filter([3, 1], (x, i) -> i = 2)::VARCHAR
=> [6, 2]|[1]
SELECT list_transform([1], x -> x + row_number() OVER ()) FROM c
=> error 42P20
