-- Moving and simplifying predicates. Rows are DuckDB's, except where a guard is the point.
CREATE TABLE t (id INTEGER NOT NULL, x INTEGER, price DECIMAL(5,2), d DATE)
INSERT INTO t VALUES (1, 0, 1.50, '2024-01-01'), (2, 2, 1.55, '2024-01-02'), (3, 5, -1.55, '2024-01-03'), (4, NULL, NULL, NULL)
CREATE TABLE kinds (id INTEGER NOT NULL, kind VARCHAR)
INSERT INTO kinds VALUES (1, 'number'), (2, 'word'), (3, 'number')
CREATE TABLE cells (id BIGINT NOT NULL, content VARCHAR)
INSERT INTO cells VALUES (1, '2'), (2, 'two'), (3, '5'), (7, 'seven')

-- Constants of another type than the column
SELECT id, x < 2.5, x = 2.5, x <> 2.5, x >= 2.0, x < 9999999999 FROM t ORDER BY id
=> 1|true|false|true|false|true; 2|true|false|true|true|true; 3|false|false|true|true|true; 4|NULL|NULL|NULL|NULL|NULL
SELECT id, price > 1.549, price = 1.549, price <= -1.549, price IN (1.5, 1.551) FROM t ORDER BY id
=> 1|false|false|false|true; 2|true|false|false|false; 3|false|false|true|false; 4|NULL|NULL|NULL|NULL
SELECT id, d < TIMESTAMP '2024-01-02 00:00:01', d = TIMESTAMP '2024-01-02 12:00:00', d >= DATE '2024-01-01' + INTERVAL '1' DAY FROM t ORDER BY id
=> 1|true|false|false; 2|true|false|true; 3|false|false|true; 4|NULL|NULL|NULL
SELECT id FROM t WHERE NOT (x = 2.5) ORDER BY id
=> 1; 2; 3
SELECT id FROM t WHERE CAST(price AS INTEGER) = 2 ORDER BY id
=> 1; 2

-- Three-valued logic
SELECT id, NOT (x = 0 OR x = 2 OR x = NULL), (x > 1 AND id > 2) OR (x > 1 AND id = 1) FROM t ORDER BY id
=> 1|false|false; 2|false|false; 3|NULL|true; 4|NULL|NULL
SELECT id FROM t WHERE (x > 1) IS NOT TRUE ORDER BY id
=> 1; 4
SELECT id FROM t WHERE x = x OR NULL ORDER BY id
=> 1; 2; 3

-- Across joins
SELECT t.id, kind FROM t, kinds k WHERE (t.id = k.id AND x = 0 AND kind = 'number') OR (t.id = k.id AND x = 2 AND kind = 'word') ORDER BY 1
=> 1|number; 2|word
SELECT count(*) FROM t, kinds k WHERE (x = 0 AND kind = 'number') OR x = 5 OR kind = 'word'
=> 8
SELECT t.id FROM t, cells c, kinds k WHERE t.id = c.id AND c.id = k.id AND c.id IN (1, 3, 9999999999) ORDER BY 1
=> 1; 3
SELECT count(*) FROM t a, t b WHERE a.id = b.x AND a.x = b.x
=> 1

-- Through aggregates, limits, unions and shared definitions
SELECT kind, n FROM (SELECT kind, count(*) AS n FROM kinds GROUP BY kind) s WHERE kind <> 'word' AND n > 1
=> number|2
SELECT n FROM (SELECT count(*) AS n FROM t) s WHERE 1 = 0
=>
SELECT count(*), max(x) FROM t WHERE 1 = 0
=> 0|NULL
SELECT id FROM (SELECT id FROM t ORDER BY id LIMIT 2) s WHERE id > 1
=> 2
SELECT id FROM (SELECT 't' AS origin, id FROM t UNION ALL SELECT 'k', id FROM kinds) u WHERE origin = 'k' AND id > 1 ORDER BY id
=> 2; 3
WITH w AS (SELECT id, sum(x) AS s FROM t GROUP BY id) SELECT a.s, b.s FROM w a, w b WHERE a.id = 2 AND b.id = 3
=> 2|5
WITH w AS (SELECT id, x FROM t) SELECT id, (SELECT count(*) FROM w) FROM w WHERE id = 2
=> 2|4

-- A guard stays ahead of what it guards
SELECT id FROM t WHERE x <> 0 AND 10 / x > 2
=> 2
SELECT id FROM (SELECT id, 10 / x AS q FROM t WHERE x <> 0) s WHERE q > 2
=> 2
SELECT id FROM t WHERE (x > 0 AND 10 / x = 5) OR (x < 0 AND 10 / x = 5)
=> 2
SELECT a.id, b.id FROM t a LEFT JOIN t b ON a.x <> 0 AND 10 / a.x = b.x ORDER BY 1
=> 1|NULL; 2|3; 3|2; 4|NULL
SELECT c.id FROM cells c, kinds k WHERE c.id = k.id AND kind = 'number' AND CAST(content AS INTEGER) > 2
=> 3
SELECT s.id FROM (SELECT c.id, content FROM cells c JOIN kinds k ON c.id = k.id WHERE kind = 'number') s WHERE CAST(content AS INTEGER) > 2
=> 3
SELECT s.id, t.id FROM (SELECT c.id, CAST(content AS INTEGER) AS n FROM cells c JOIN kinds k ON c.id = k.id WHERE kind = 'number') s JOIN t ON s.n = t.x ORDER BY 1
=> 1|2; 3|3
SELECT s.id FROM (SELECT t.id, x FROM t JOIN kinds k ON t.id = k.id WHERE kind = 'word') s WHERE x * 1000000000 > 0
=> 2
SELECT id FROM t WHERE id = 9 AND 1 / 0 = 1
=>
SELECT id FROM t WHERE 10 / x > 2
=> error 22012
