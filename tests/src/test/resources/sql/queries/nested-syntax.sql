-- Lists, structs and maps in expressions, the operators that stand for functions, and UNNEST.
CREATE TABLE t AS SELECT * FROM (VALUES (1, [10, 20], {'a': 1, 'b': {'c': 'x'}}), (2, [], {'a': 2, 'b': NULL}), (3, NULL, NULL), (4, [NULL, 5], {'a': 4, 'b': {'c': 'y'}})) v(k, l, s)

SELECT ARRAY[1, 2][2], [[1], [2, 3]][2][1], ([1, 2, 3][2:])::VARCHAR, ([1, 2, 3][:2])::VARCHAR, ([1, 2, 3, 4][1:4:2])::VARCHAR, 'hello'[2:3], len([])
=> 2|2|[2, 3]|[1, 2]|[1, 3]|el|0
SELECT s.a, t.s.b.c, (s).b.c, s['a'], l[k] FROM t WHERE k = 1
=> 1|x|x|1|10
SELECT s.a, count(*) FROM t GROUP BY s.a HAVING s.a < 3 ORDER BY s.a
=> 1|1; 2|1
SELECT k FROM t WHERE EXISTS (SELECT 1 WHERE s.b.c = 'y')
=> 4
SELECT struct_pack(p := 1, q := 'z').q, struct_pack(k).k, {n: k}.n, ROW(k, 2)::VARCHAR, (k, 'b')::VARCHAR FROM t WHERE k = 2
=> z|2|2|(2, 2)|(2, b)
SELECT MAP {'a': 1, 'b': 2}['b'], map([1], ['x'])[1], cardinality(MAP {})
=> 2|x|0
SELECT a FROM (SELECT s.* FROM t) u ORDER BY a
=> 1; 2; 4; NULL
SELECT (s.b).* FROM t WHERE k = 4
=> y
SELECT s.nope FROM t
=> error 42
SELECT k.nope FROM t
=> error 42P01

SELECT 6 & 3, 6 | 3, 1 << 4, 16 >> 2, ~5, 7 // 2, 2 ^ 3, 2 ** 3, -2 ^ 2, 2 * 3 ^ 2, 1 + 1 << 2, 1 | 2 = 3
=> 2|7|16|4|-6|3|8|8|4|18|8|true
SELECT 'abc' ~ 'b', 'abc' ~* 'B', 'abc' !~ 'B', 'abc' !~* 'B', 'abc' SIMILAR TO 'a%', 'abc' NOT SIMILAR TO 'b', 'a%' SIMILAR TO 'a#%' ESCAPE '#'
=> true|true|true|false|true|true|true
SELECT '{"a": {"b": "x"}}' -> 'a' ->> 'b', '[1, 2]' ->> 1 = '2', [1, 2] @> [1], [1, 2] <@ [1], [1, 2] && [2, 3]
=> x|true|true|false|true
SELECT overlay('abcdef' PLACING 'X' FROM 2 FOR 3), overlay('abc' PLACING 'X' FROM 2), substring('abc123' FROM '[0-9]+')
=> aXef|aXc|123
SELECT $$it's$$, $q$a$$b$q$, length($$$$)
=> it's|a$$b|0
SELECT $$open
=> error 42601 never closed

SELECT k, 5 = ANY (l), 15 < ANY (l), 7 < ALL (l), 10 <> ANY (l), 7 <> ALL (l) FROM t ORDER BY k
=> 1|false|true|true|true|true; 2|false|false|true|false|true; 3|NULL|NULL|NULL|NULL|NULL; 4|true|NULL|false|true|NULL
SELECT 2 = ANY (ARRAY[1, 2]), 2 <> ALL ([1, NULL]), NULL::INTEGER = ANY (l) FROM t WHERE k < 3 ORDER BY k
=> true|NULL|NULL; true|NULL|false
SELECT 1 = ANY (1)
=> error 42804
SELECT ARRAY(SELECT k FROM t ORDER BY -k LIMIT 3)::VARCHAR, ARRAY(SELECT k FROM t WHERE k > 9)::VARCHAR
=> [4, 3, 2]|[]
SELECT ARRAY(SELECT u.k FROM t u WHERE u.k < t.k ORDER BY u.k DESC)::VARCHAR FROM t ORDER BY k
=> []; [1]; [2, 1]; [3, 2, 1]

SELECT * FROM unnest([1, 2, 3], ['a']) WITH ORDINALITY AS u(n, s, i) ORDER BY i
=> 1|a|1; 2|NULL|2; 3|NULL|3
SELECT k, e FROM t, unnest(l) AS u(e) ORDER BY k, e
=> 1|10; 1|20; 4|5; 4|NULL
SELECT k, e, i FROM t LEFT JOIN LATERAL unnest(t.l) WITH ORDINALITY u(e, i) ON e > 5 ORDER BY k, e
=> 1|10|1; 1|20|2; 2|NULL|NULL; 3|NULL|NULL; 4|NULL|NULL
SELECT k, (SELECT sum(e) FROM unnest(l) e) FROM t ORDER BY k
=> 1|30; 2|NULL; 3|NULL; 4|5
SELECT k, unnest(l) + 1 AS e, unnest([7]), count(*) OVER () FROM t WHERE k < 3 ORDER BY k, e
=> 1|11|7|2; 1|21|NULL|2; 2|NULL|7|2
SELECT unnest(unnest([[1, 2], [3]])) AS n ORDER BY n DESC LIMIT 2
=> 3; 2
SELECT unnest(array_agg(k)) AS n FROM t ORDER BY n LIMIT 1
=> 1
SELECT count(*) FROM (SELECT unnest(NULL)) u
=> 0
SELECT a, b.c FROM (SELECT unnest(s) FROM t) u ORDER BY a LIMIT 1
=> 1|x
SELECT unnest([{'a': 1, 'b': {'c': 2}}], recursive := true)
=> 1|2
SELECT k, a FROM t, unnest(s) WHERE k > 2 ORDER BY k
=> 3|NULL; 4|4
SELECT e.a FROM unnest([{'a': 1}, {'a': 2}]) u(e) ORDER BY 1
=> 1; 2
SELECT q FROM unnest([{'a': 1, 'b': 'x'}]) u(p, q)
=> x
SELECT * FROM unnest(1)
=> error 42804
SELECT k FROM t WHERE unnest(l) = 10
=> error HYC00 WHERE
SELECT sum(unnest(l)) FROM t
=> error HYC00

SELECT sum(range), count(*) FROM range(4)
=> 6|4
SELECT * FROM range(5, 1, -2)
=> 5; 3
SELECT * FROM generate_series(7, 8) WITH ORDINALITY
=> 7|1; 8|2
SELECT k, sum(n) FROM t, generate_series(2, k) g(n) GROUP BY k ORDER BY k
=> 2|2; 3|5; 4|9
SELECT count(*) FROM range((SELECT max(k) FROM t))
=> 4
SELECT * FROM generate_series(TIMESTAMP '2024-01-01', TIMESTAMP '2024-01-02', INTERVAL '12 hours')
=> 2024-01-01 00:00:00; 2024-01-01 12:00:00; 2024-01-02 00:00:00
SELECT unnest(generate_series(1, 2)) AS n ORDER BY n
=> 1; 2
SELECT generate_series(1, 2) AS n, DATE '2024-01-01' + generate_series(0, 1)::INTEGER, len(generate_series(1, 5)) ORDER BY n
=> 1|2024-01-01|5; 2|2024-01-02|5
