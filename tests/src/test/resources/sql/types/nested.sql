-- Lists, structs and maps: their type names, text, casts, common types and storage.
SELECT '[1, NULL, 3]'::INT[], '[]'::INTEGER ARRAY, '[[1], [], NULL]'::INT[][], ' [ 1.5 ,2 ] '::DECIMAL(4,2)[]
=> [1, NULL, 3]|[]|[[1], [], NULL]|[1.50, 2.00]
SELECT '[a, ''b, c'', "d", NULL, ''NULL'', '''', e f]'::VARCHAR[]
=> [a, 'b, c', d, NULL, 'NULL', '', e f]
SELECT '{a: 1, ''b c'': [x, y]}'::STRUCT(a INT, "b c" TEXT[]), '{b: 2}'::STRUCT(a INT, b INT)
=> {'a': 1, 'b c': [x, y]}|{'a': NULL, 'b': 2}
SELECT '{a=1, b=NULL}'::MAP(VARCHAR, INT), '{}'::MAP(INT, INT), '{1={x: 2024-05-06}}'::MAP(INT, STRUCT(x DATE))
=> {a=1, b=NULL}|{}|{1={'x': 2024-05-06}}
SELECT '[07:08:09]'::TIME[], '[2024-05-06 07:08:09]'::TIMESTAMP[], '[1 day]'::INTERVAL[], '[true, f]'::BOOLEAN[]
=> ['07:08:09']|['2024-05-06 07:08:09']|[1 day]|[true, false]
SELECT try_cast('[1, x, 3]' AS INT[]), try_cast('[1' AS INT[]), try_cast('[1, x]'::VARCHAR[] AS INT[]), try_cast('[1, 300]'::INT[] AS TINYINT[])
=> [1, NULL, 3]|NULL|[1, NULL]|[1, NULL]
SELECT [1, NULL]::DOUBLE[], []::INT[], coalesce([], [1]), [[1], [], [2.5]], [1] = [1.0], ['2024-01-01']::DATE[]
=> [1.0, NULL]|[]|[]|[[1.0], [], [2.5]]|true|[2024-01-01]
SELECT ROW(1, 'a')::STRUCT(x BIGINT, y TEXT), MAP {'a': 1}::MAP(TEXT, DOUBLE), [{'a': 1}, {'b': 2}], (1, 'a')
=> {'x': 1, 'y': a}|{a=1.0}|[{'a': 1, 'b': NULL}, {'a': NULL, 'b': 2}]|(1, a)
CREATE TABLE t (n INTEGER, l INTEGER[], s STRUCT(a INTEGER, b VARCHAR), m MAP(VARCHAR, DOUBLE))
INSERT INTO t VALUES (1, '[1, 2]', '{a: 1, b: 7}', '{1=1.5, 2=NULL}'), (2, '[]', '{a: NULL, b: x}', '{}'), (3, NULL, NULL, NULL), (4, '[NULL, 300]', '{a: 1, b: 7}', '{k=2}'), (5, '[1, 2]', '{a: 0, b: 8}', '{k=2}')
SELECT * FROM t ORDER BY n
=> 1|[1, 2]|{'a': 1, 'b': 7}|{1=1.5, 2=NULL}; 2|[]|{'a': NULL, 'b': x}|{}; 3|NULL|NULL|NULL; 4|[NULL, 300]|{'a': 1, 'b': 7}|{k=2.0}; 5|[1, 2]|{'a': 0, 'b': 8}|{k=2.0}
SELECT l::DOUBLE[], l::VARCHAR[], l::DECIMAL(38,20)[], try_cast(l AS TINYINT[]), l::VARCHAR::BIGINT[] FROM t ORDER BY n
=> [1.0, 2.0]|[1, 2]|[1.00000000000000000000, 2.00000000000000000000]|[1, 2]|[1, 2]; []|[]|[]|[]|[]; NULL|NULL|NULL|NULL|NULL; [NULL, 300.0]|[NULL, 300]|[NULL, 300.00000000000000000000]|[NULL, NULL]|[NULL, 300]; [1.0, 2.0]|[1, 2]|[1.00000000000000000000, 2.00000000000000000000]|[1, 2]|[1, 2]
SELECT s::STRUCT(b VARCHAR, a DOUBLE), s::STRUCT(a BIGINT, c DATE), try_cast(s AS STRUCT(a INT, b INT)) FROM t ORDER BY n
=> {'b': 7, 'a': 1.0}|{'a': 1, 'c': NULL}|{'a': 1, 'b': 7}; {'b': x, 'a': NULL}|{'a': NULL, 'c': NULL}|{'a': NULL, 'b': NULL}; NULL|NULL|NULL; {'b': 7, 'a': 1.0}|{'a': 1, 'c': NULL}|{'a': 1, 'b': 7}; {'b': 8, 'a': 0.0}|{'a': 0, 'c': NULL}|{'a': 0, 'b': 8}
SELECT m::MAP(VARCHAR, DECIMAL(3,1)), m::VARCHAR::MAP(TEXT, REAL) FROM t ORDER BY n
=> {1=1.5, 2=NULL}|{1=1.5, 2=NULL}; {}|{}; NULL|NULL; {k=2.0}|{k=2.0}; {k=2.0}|{k=2.0}
SELECT m::MAP(INT, DOUBLE) FROM t WHERE n < 4 ORDER BY n
=> {1=1.5, 2=NULL}; {}; NULL
SELECT coalesce(l, '[0.5]'::DOUBLE[]), CASE WHEN n = 1 THEN '{b: y, a: 2.5}'::STRUCT(a DOUBLE, b TEXT) ELSE s END FROM t ORDER BY n
=> [1.0, 2.0]|{'a': 2.5, 'b': y}; []|{'a': NULL, 'b': x}; [0.5]|NULL; [NULL, 300.0]|{'a': 1.0, 'b': 7}; [1.0, 2.0]|{'a': 0.0, 'b': 8}
SELECT l FROM t WHERE n = 1 UNION ALL SELECT '[5000000000]'::BIGINT[] ORDER BY 1
=> [1, 2]; [5000000000]
SELECT n FROM t WHERE l = '[1, 2]'::BIGINT[] ORDER BY n
=> 1; 5
SELECT l, count(*) FROM t GROUP BY l ORDER BY l
=> []|1; [1, 2]|2; [NULL, 300]|1; NULL|1
SELECT m, count(*) FROM t GROUP BY m ORDER BY min(n)
=> {1=1.5, 2=NULL}|1; {}|1; NULL|1; {k=2.0}|2
SELECT l::TINYINT[] FROM t
=> error 22003
SELECT l::DATE[] FROM t
=> error 42846
SELECT '[1, 2'::INT[]
=> error 22P02
SELECT '{a=1, a=2}'::MAP(TEXT, INT)
=> error 22P02
SELECT '{1=1, 01=2}'::MAP(TEXT, INT)::MAP(INT, INT)
=> error 22023
SELECT '{c: 1}'::STRUCT(a INT)
=> error 22P02
SELECT NULL::STRUCT(a INT, A INT)
=> error 42701
