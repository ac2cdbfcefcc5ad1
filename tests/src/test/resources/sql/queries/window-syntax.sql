-- How calls with OVER are written, named and placed.
CREATE TABLE t (k INTEGER NOT NULL, g VARCHAR, x INTEGER)
INSERT INTO t VALUES (1, 'a', 10), (2, 'a', NULL), (3, 'a', 10), (4, 'b', 40), (5, NULL, 50)

SELECT k, row_number() OVER (PARTITION BY g ORDER BY k DESC), rank() OVER (ORDER BY x), count(*) OVER () FROM t ORDER BY k
=> 1|3|1|5; 2|2|5|5; 3|1|1|5; 4|1|3|5; 5|1|4|5
SELECT k, rank() OVER (ORDER BY x DESC), rank() OVER (ORDER BY x NULLS FIRST), rank() OVER (ORDER BY x DESC NULLS LAST) FROM t ORDER BY k
=> 1|4|2|3; 2|1|1|5; 3|4|2|3; 4|3|4|2; 5|2|5|1
SELECT sum(k) OVER (ORDER BY k ROWS 1 PRECEDING), sum(k) OVER (ORDER BY k ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) FROM t ORDER BY k
=> 1|14; 3|12; 5|9; 7|5; 9|NULL
SELECT sum(k) OVER (ORDER BY x RANGE BETWEEN 10 PRECEDING AND CURRENT ROW), sum(k) OVER (ORDER BY x GROUPS BETWEEN CURRENT ROW AND 1 FOLLOWING) FROM t ORDER BY k
=> 4|8; 2|2; 4|8; 4|9; 9|7
SELECT sum(k) OVER (w ROWS UNBOUNDED PRECEDING EXCLUDE CURRENT ROW), sum(k) OVER (v RANGE UNBOUNDED PRECEDING EXCLUDE TIES), sum(k) OVER (v RANGE UNBOUNDED PRECEDING EXCLUDE GROUP), sum(k) OVER (w ROWS CURRENT ROW EXCLUDE NO OTHERS) FROM t WINDOW w AS (ORDER BY k), v AS (ORDER BY x) ORDER BY k
=> NULL|1|NULL|1; 1|15|13|2; 3|3|NULL|3; 6|8|4|4; 10|13|8|5
SELECT sum(k) OVER (ORDER BY k ROWS k % 2 PRECEDING) FROM t ORDER BY k
=> 1; 2; 5; 4; 9
SELECT avg(x) OVER (PARTITION BY g), count(DISTINCT x) OVER (), sum(k) FILTER (WHERE x = 10) OVER (ORDER BY k) FROM t ORDER BY k
=> 10|3|1; 10|3|1; 10|3|4; 40|3|4; 50|3|4
SELECT lag(x IGNORE NULLS) OVER w, lag(x RESPECT NULLS) OVER w, lead(g, 2, 'none') OVER w, last(x IGNORE NULLS) OVER w FROM t WINDOW w AS (ORDER BY k) ORDER BY k
=> NULL|NULL|a|10; 10|10|b|10; 10|NULL|NULL|10; 10|10|none|40; 40|40|none|50
SELECT lag(x) IGNORE NULLS OVER (ORDER BY k) FROM t ORDER BY k
=> NULL; 10; 10; 10; 40
SELECT string_agg(g, '' ORDER BY k DESC) OVER (ORDER BY k) FROM t ORDER BY k
=> a; aa; aaa; baaa; baaa
SELECT sum(k) OVER b FROM t WINDOW a AS (PARTITION BY k % 2), b AS (a ORDER BY k) ORDER BY k
=> 1; 2; 4; 6; 9
SELECT 1 + row_number() OVER (), sum(2) OVER (PARTITION BY 1 ORDER BY 'c')
=> 2|2

-- Over aggregates, in ORDER BY, and around subqueries
SELECT g, sum(k), sum(sum(k)) OVER (ORDER BY g), rank() OVER (ORDER BY count(*) DESC) FROM t GROUP BY g HAVING sum(k) > 4 ORDER BY g
=> a|6|6|1; NULL|5|11|2
SELECT sum(count(*)) OVER () FROM t
=> 5
SELECT k FROM t ORDER BY count(*) OVER (PARTITION BY g), k DESC
=> 5; 4; 3; 2; 1
SELECT DISTINCT g, count(*) OVER (PARTITION BY g) AS n FROM t ORDER BY n DESC, g
=> a|3; b|1; NULL|1
SELECT k, sum((SELECT count(*) FROM t u WHERE u.g = t.g)) OVER (ORDER BY k) FROM t ORDER BY k
=> 1|3; 2|6; 3|9; 4|10; 5|10
SELECT k, (SELECT max(n) FROM (SELECT row_number() OVER () AS n FROM t u WHERE u.k <= t.k AND u.g = t.g) s) FROM t ORDER BY k
=> 1|1; 2|2; 3|3; 4|1; 5|NULL
SELECT k FROM (SELECT k, count(*) OVER () AS n FROM t) s WHERE k = n
=> 5

-- QUALIFY
SELECT k, row_number() OVER (PARTITION BY g ORDER BY k) AS n FROM t QUALIFY n = 1 ORDER BY x DESC
=> 5|1; 4|1; 1|1
SELECT k, count(*) OVER () FROM t QUALIFY rank() OVER (ORDER BY k) > 3 ORDER BY k LIMIT 1
=> 4|5
SELECT DISTINCT g FROM t WINDOW w AS (ORDER BY k) QUALIFY row_number() OVER w < 5 ORDER BY g
=> a; b
SELECT g, sum(k) AS k FROM t GROUP BY g QUALIFY rank() OVER (ORDER BY sum(t.k) DESC) = 1
=> a|6

SELECT k FROM t WHERE row_number() OVER () = 1
=> error 42P20 WHERE
SELECT row_number() OVER () AS n FROM t WHERE n = 1
=> error 42P20
SELECT 1 FROM t GROUP BY rank() OVER ()
=> error 42P20 GROUP BY
SELECT g FROM t GROUP BY g HAVING rank() OVER () = 1
=> error 42P20 HAVING
SELECT 1 FROM t JOIN t u ON rank() OVER () = 1
=> error 42P20
SELECT sum(rank() OVER ()) FROM t
=> error 42P20
SELECT sum(rank() OVER ()) OVER () FROM t
=> error 42P20
SELECT g, sum(k) OVER () FROM t GROUP BY g
=> error 42803
SELECT rank() FROM t
=> error 42809 OVER
SELECT abs(k) OVER () FROM t
=> error 42809
SELECT rank() FILTER (WHERE k > 1) OVER () FROM t
=> error 42809
SELECT rank() OVER nope FROM t
=> error 42704 nope
SELECT 1 FROM t WINDOW w AS (), w AS ()
=> error 42P20 twice
SELECT rank() OVER (w ORDER BY x) FROM t WINDOW w AS (ORDER BY k)
=> error 42P20
SELECT sum(k) OVER (ROWS BETWEEN CURRENT ROW AND 1 PRECEDING) FROM t
=> error 42P20
SELECT sum(k) OVER (ROWS UNBOUNDED FOLLOWING) FROM t
=> error 42P20
SELECT sum(k) OVER (ORDER BY k, x RANGE 1 PRECEDING) FROM t
=> error 42P20 exactly one
SELECT sum(k) OVER (ORDER BY g RANGE 1 PRECEDING) FROM t
=> error 42804
SELECT DISTINCT g FROM t ORDER BY row_number() OVER ()
=> error 42P10

-- The words of a window stay free to be names.
SELECT over, range, rows, partition, preceding FROM (VALUES (1, 2, 3, 4, 5)) v(over, range, rows, partition, preceding)
=> 1|2|3|4|5
