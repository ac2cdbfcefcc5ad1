-- JSON, where DuckDB gives the same answers.
SELECT json_extract('{"a": [1, {"b": "x"}]}', '$.a'), json_extract('{"a": [1, {"b": "x"}]}', '$.a[1].b'), json_extract('{"a": [1, 2]}', '$.a[#-1]'), json_extract('{"a": [1, 2]}', '$.a[-2]'), json_extract('{"a": [1, 2]}', '$.a[-3]'), json_extract('{"a": 1}', '$'), json_extract('{"a.b": 1}', '$."a.b"')
=> [1,{"b":"x"}]|"x"|2|1|NULL|{"a":1}|1
SELECT json_extract('{"a": [1, 2]}', '/a/1'), json_extract('{"a/b": {"0": 1}}', '/a~1b/0'), json_extract('[1, 2]', '/01'), json_extract('[1, 2]', 0), json_extract('[1, 2]', -1), json_extract('[1, 2]', 2), json_extract('[1, 2]', '1'), json_extract('{"1": 2}', 1), json_extract('{"é": null}', 'é'), json_extract('1', 'a'), json_extract(NULL, 'a')
=> 2|1|NULL|1|2|NULL|NULL|NULL|null|NULL|NULL
SELECT json_extract_string('[{"a": 1}, {}, {"a": "x"}]', '$[*].a'), json_extract_string('{"a": 1, "b": null}', '$.*'), json_extract_string('{"a": 1}', '$[*]'), json_extract_string('{"a": 1, "b": 2}', ['b', 'c'])
=> [1, x]|[1, NULL]|[]|[2, NULL]
SELECT json_extract_string('{"a": "\u00e9\ud83d\ude00\"x"}', 'a'), json_extract_string('{"a": null}', 'a'), json_extract_string('{"a": [true, "\t"]}', 'a'), json_extract_path_text('{"a": {"b": 1}}', '$.a.b')
=> é😀"x|NULL|[true,"\t"]|1
SELECT '{"a": {"b": [5, 6]}}' -> 'a' -> 'b' ->> 1
=> 6
SELECT json_extract('{"a": 1', 'a')
=> error 22P02
SELECT json_extract('{"a": 1} x', 'a')
=> error 22P02
SELECT json_extract('', 'a')
=> error 22P02
SELECT json_extract('{}', '$.a[')
=> error 22023
SELECT json_valid(''), json_valid(' 1 '), json_valid('1 2'), json_valid('{a: 1}'), json_valid('"a'), json_valid('["\x"]'), json_valid('01'), json_valid('null'), json_valid(NULL)
=> false|true|false|false|false|false|false|true|NULL
SELECT json_type('1'), json_type('-1'), json_type('1e2'), json_type('99999999999999999999'), json_type('"a"'), json_type('[{}]'), json_type('[{}]', '$[0]'), json_type('false'), json_type('{}', '$.a')
=> UBIGINT|BIGINT|DOUBLE|DOUBLE|VARCHAR|ARRAY|OBJECT|BOOLEAN|NULL
SELECT json_array_length('[]'), json_array_length('{"a": [[1], 2]}', '$.a'), json_array_length('{}', '$.a'), json_keys('{"b": {"c": 1}, "a": 2}'), json_keys('{"b": {"c": 1}}', 'b'), json_keys('[1]')
=> 0|2|NULL|[b, a]|[c]|[]
SELECT json_exists('{"a": null}', '$.a'), json_exists('{"a": null}', '$.b'), json_value('{"a": 1}', '$.a'), json_value('{"a": [1]}', '$.a')
=> true|false|1|NULL
SELECT to_json('a"b\é'), to_json(NULL), to_json([1, NULL]), to_json({'a': TRUE, 'b': {'c': DATE '2020-01-02'}}), to_json(map([1], [0.5::DOUBLE])), to_json(json('[1 ]'))
=> "a\"b\\é"|NULL|[1,null]|{"a":true,"b":{"c":"2020-01-02"}}|{"1":0.5}|[1]
SELECT json_object(), json_array(), json_object('a', json_array(1, NULL), 'b', '[1]', 'c', NULL), json_array(to_json('x'), json_extract('{"a": {}}', 'a'), [1])
=> {}|[]|{"a":[1,null],"b":"[1]","c":null}|["x",{},[1]]
SELECT CAST(json_object('n', n, 'in', json_array(n, json_object('s', s)), 'a', json_extract(s, '$[0]')) AS VARCHAR) FROM (VALUES (1, '[{}]'), (NULL, NULL)) t(n, s) ORDER BY n
=> {"n":1,"in":[1,{"s":"[{}]"}],"a":{}}; {"n":null,"in":[null,{"s":null}],"a":null}
