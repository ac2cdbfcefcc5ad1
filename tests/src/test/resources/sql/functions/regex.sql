-- Regular expressions, where DuckDB gives the same answers.
SELECT regexp_matches('abc', 'b'), regexp_matches('abc', '^b'), regexp_matches('', ''), regexp_matches('ÉA', 'éa', 'i'), regexp_matches('a.c', 'a.c', 'l'), regexp_matches('abc', 'a.c', 'l'), regexp_matches(NULL, 'a'), regexp_matches('a', NULL)
=> true|false|true|true|true|false|NULL|NULL
SELECT regexp_matches('a' || chr(10) || 'b', 'a.b'), regexp_matches('a' || chr(10) || 'b', 'a.b', 's'), regexp_matches('😀', '^.$'), regexp_full_match('ab', 'a|ab'), regexp_full_match('ab', 'a')
=> false|true|true|true|false
SELECT regexp_matches(repeat('a', 5000), '(a*)*b')
=> false
SELECT regexp_extract('abc', 'x'), regexp_extract('a😀c', '.(.)', 1), regexp_extract('ab', '(x)?b', 1), regexp_extract('ab', 'b', 3), regexp_extract('AB', 'b', 0, 'i')
=> |😀|||B
SELECT regexp_extract_all('a1b22', '\d+'), regexp_extract_all('abc', 'b*'), regexp_extract_all('😀a', ''), regexp_extract_all('ab', '(x)?b', 1), regexp_extract_all('aaa', '^a'), regexp_extract_all('', 'a'), regexp_extract_all('ab cd', '\b\w')
=> [1, 22]|['', b, '', '']|['', '', '']|[NULL]|[a]|[]|[a, c]
SELECT regexp_replace('banana', 'an', 'X'), regexp_replace('banana', 'an', 'X', 'g'), regexp_replace('ab', '(a)(b)', '\2\1\0\\$1'), regexp_replace('a😀', '', '-', 'g'), regexp_replace('Aa', 'a', '', 'gi'), regexp_replace('a', 'x', NULL)
=> bXana|bXXa|baab\$1|-a-😀-||NULL
SELECT regexp_split_to_array('abc', ''), regexp_split_to_array(',a,,b,', ','), regexp_split_to_array('', ','), string_split_regex('a  b', '\s+'), regexp_escape('a b-é_.#')
=> [a, b, c]|['', a, '', b, '']|['']|[a, b]|a\ b\-é_\.\#
SELECT regexp_matches('a', '(')
=> error 2201B
SELECT regexp_matches('a', '(a)\1')
=> error 2201B
SELECT regexp_matches('a', '((a{1000}){1000}){1000}')
=> error 2201B
SELECT regexp_matches('a', 'a', 'z')
=> error 22023
SELECT regexp_extract_all('a', 'a', 1)
=> error 22023

-- More column patterns than the cache holds
SELECT count(*) FILTER (WHERE regexp_full_match(CAST(i % 300 AS VARCHAR), CAST(i % 200 AS VARCHAR) || '0?')) FROM generate_series(1, 3000) g(i)
=> 1000
