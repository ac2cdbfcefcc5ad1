-- Functions that DuckDB lacks, or where it differs from PostgreSQL. The values follow PostgreSQL's rules and docs/functions.md.

-- Text
SELECT initcap('hi THOMAS'), initcap('a1b c_d'), initcap(''), lpad('hi', 5), rpad('hi', 4) || '.', lpad('a', 3, '')
=> Hi Thomas|A1b C_D||   hi|hi  .|a
SELECT overlay('Txxxxas' PLACING 'hom' FROM 2), overlay('a😀c' PLACING 'xy' FROM 2 FOR 1), overlay('ab' PLACING 'x' FROM 9), overlay('ab' PLACING 'x' FROM 2 FOR 0)
=> Thomxas|axyc|abx|axb
SELECT overlay('ab' PLACING 'x' FROM 0)
=> error 22011
SELECT split_part('abc', '', 1), split_part('abc', '', -1), split_part('abc', '', 2)
=> abc|abc|
SELECT split_part('a,b', ',', 0)
=> error 22023
SELECT string_to_array('xx~~yy~~zz', '~~', 'yy'), string_to_array('ab', NULL), string_to_array('ab', ''), string_to_array('', ',')
=> [xx, NULL, zz]|[a, b]|[ab]|[]
SELECT to_hex(2147483647), to_hex(-1234), to_hex(-1::BIGINT), to_oct(-1234), levenshtein('é', 'e')
=> 7fffffff|fffffb2e|ffffffffffffffff|37777775456|1
SELECT quote_literal(42.5), quote_literal(NULL), quote_nullable('a'), quote_ident('a_1'), quote_ident('order'), quote_ident('A"b'), quote_ident('')
=> '42.5'|NULL|'a'|a_1|"order"|"A""b"|""
SELECT format('%s, %s, %%', 'a', 1.50), format('<%s>', NULL), format('%I = %L, %L', 'Net pay', 'it''s', NULL), format('<%5s><%-5s><%*s>', 'a', 'b', -3, 'c'), format('%2$s %1$s %s', 'a', 'b'), format('{"a": %s}', 1)
=> a, 1.50, %|<>|"Net pay" = 'it''s', NULL|<    a><b    ><c  >|b a b|{"a": 1}
SELECT format('%I', NULL)
=> error 22023
SELECT printf('%.2f', 1.005), printf('%s', 1), printf('%d', 99999999999999999999)
=> 1.01|1|99999999999999999999

-- Regular expressions
SELECT substring('Thomas' FROM '...$'), substring('foobar' FROM 'o(.)b'), substring('a' FROM 'x'), substring('abc', 2)
=> mas|o|NULL|bc
SELECT regexp_count('123456789012', '\d\d\d', 2), regexp_count('ABCABC', 'a.', 1, 'i'), regexp_count('ab', ''), regexp_count('ab', '', 4), regexp_count('😀😀', '😀', 2)
=> 3|2|3|0|1
SELECT regexp_instr('ABCDEF', 'c(.)(..)', 1, 1, 0, 'i'), regexp_instr('ABCDEF', 'c(.)(..)', 1, 1, 0, 'i', 2), regexp_instr('😀ab', 'a', 1, 1, 1), regexp_instr('a', 'a', 1, 2)
=> 3|5|3|0
SELECT regexp_substr('ABCDEF', 'c(.)(..)', 1, 1, 'i'), regexp_substr('ABCDEF', 'c(.)(..)', 1, 1, 'i', 2), regexp_substr('a', 'b'), regexp_match('ab', '(x)?(b)'), regexp_match('ab', 'b'), regexp_match('a', 'b')
=> CDEF|EF|NULL|[NULL, b]|[b]|NULL
SELECT regexp_count('a', 'a', 0)
=> error 22023
SELECT regexp_replace('ab', 'b', '[\&\2\x]'), regexp_replace('abc', 'b*', 'X', 'g'), regexp_replace('a' || chr(10) || 'b', '^', '>', 'gn') = '>a' || chr(10) || '>b', regexp_split_to_array('a1b', '\d*')
=> a[b\x]|XaXXcX|true|[a, b]
SELECT similar_to('abc', 'a'), similar_to('abc', '%(b|d)%'), similar_to('abc', '(b|c)%'), similar_to('abc', 'a.c'), similar_to('a%', 'a\%'), similar_to('a_', 'a#_', '#'), similar_to('ab', 'a[%_]'), similar_to('a1_', '[[:alpha:]_]\d{1}[]_]'), similar_to(chr(10), '_')
=> false|true|false|false|true|true|false|true|true
SELECT similar_to('a', 'a\')
=> error 22025
SELECT str_find('😀😀b', 'b'), str_find('😀😀b', '[b]'), str_find('', ''), str_find('a', '$'), str_find('a(', '(', TRUE), str_find('ab', '.', FALSE), str_find('a', 'a', NULL)
=> 2|2|0|1|1|0|NULL
SELECT str_find('a.(', p, plain) FROM (VALUES (1, '.', TRUE), (2, '.', FALSE), (3, '(', TRUE), (4, 'x', FALSE)) t(n, p, plain) ORDER BY n
=> 1; 0; 2; NULL
SELECT regexp_matches(x, '(') FROM (VALUES (NULL::VARCHAR)) t(x)
=> NULL

-- Numbers
SELECT div(9, 4), div(-7.5, 2), div(1, 0.001), -1 << 31, -8 >> 70, round_even(25, -1), round_even(0.125000000000000000000000000000000000, 2)
=> 2|-3|1000|-2147483648|-1|20|0.12
SELECT width_bucket(5.35, 0.024, 10.06, 5), width_bucket(-1, 0, 10, 5), width_bucket(10, 0, 10, 5), width_bucket(9, 10, 0, 10), width_bucket(0.3, 0, 1, 10), width_bucket(11, 10, 0, 5), width_bucket(2.5::DOUBLE, 0, 10, 4), width_bucket('inf'::DOUBLE, 0, 1, 4), width_bucket(0, -1e308, 1e308, 4)
=> 3|0|6|2|4|0|2|5|3
SELECT width_bucket(1, 2, 2, 5)
=> error 2201G
SELECT div(1.5, 0)
=> error 22012
SELECT log(0)
=> error 2201E
SELECT log2(-1)
=> error 2201E
SELECT log(1, 2)
=> error 22012
SELECT asin(2)
=> error 22003
SELECT sin('inf'::DOUBLE)
=> error 22003
SELECT atanh(2)
=> error 22003
SELECT iif(i = 0, 0, 6 / i), nvl(nullif(i, 2), 8 / i), nvl2(nullif(i, 0), 4 / i, -1) FROM generate_series(0, 2) g(i) ORDER BY i
=> 0|0|-1; 6|1|4; 3|4|2

-- Lists
SELECT [1] || 2, 0 || [1], [1] || NULL, list_concat(NULL::INTEGER[], NULL), array_remove([1, NULL], NULL), array_to_string([1, NULL], ',', '*'), array_length([], 1), array_length([1], 2), cardinality([1, 2])
=> [1, 2]|[0, 1]|[1]|NULL|[1]|1,*|NULL|NULL|2
SELECT [1] || [DATE '2020-01-01']
=> error 42804
SELECT range(1, 5, 0)
=> error 22023
SELECT struct_pack('a', 1, 'A', 2)
=> error 42701

-- JSON
SELECT json_extract('[2.50, 1e3, 123456789012345678901234567890]', '$'), json_extract('{"a": {"b": 1}, "a": {}}', '$.a.b'), json_value('{"a": "x"}', '$.a'), json_valid('[1,]'), json_valid('NaN')
=> [2.50,1e3,123456789012345678901234567890]|NULL|x|false|false
SELECT json_extract_path('{"a": [{"b": 1}]}', 'a', '0'), json_extract_path_text('{"a": ["x", "y"]}', 'a', -1), json_typeof('"a"'), json_typeof('null'), json_build_object(1, 2.50, NULL, 3), json_build_array(row(1, 'x'))
=> {"b":1}|y|string|null|{"1":2.50}|[{"f1":1,"f2":"x"}]
SELECT to_json(TIMESTAMP '2020-01-02 03:04:05'), to_json('-inf'::DOUBLE)
=> "2020-01-02T03:04:05"|"-Infinity"
SELECT json_array(j, json(j)) FROM (VALUES ('[1]'), ('2')) t(j) ORDER BY j
=> ["2",2]; ["[1]",[1]]
SELECT json_array_length('{}')
=> error 22023

-- Limits
SELECT repeat('x', 2000000000)
=> error 54000 64 MiB
SELECT lpad('x', 9223372036854775807, 'ab')
=> error 54000
SELECT range(-9223372036854775807, 9223372036854775807)
=> error 54000 10000000 elements
SELECT list_resize([1], 10000001)
=> error 54000
SELECT levenshtein(repeat('a', 6000), repeat('b', 6000))
=> error 54000
SELECT printf('%999999999d', 1)
=> error 22023
SELECT json_valid(repeat('[', 500) || repeat(']', 500))
=> true
SELECT json_valid(repeat('[', 100000))
=> error 54001
