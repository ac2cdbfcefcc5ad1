-- Grouping sets, GROUP BY ALL and ordered aggregates.
CREATE TABLE t (a INTEGER NOT NULL, b VARCHAR, x INTEGER)
INSERT INTO t VALUES (1, 'p', 10), (1, 'q', 20), (1, 'q', 20), (2, NULL, NULL), (2, 'p', 50)

SELECT a, b, sum(x), count(*), count(x), min(x), avg(x), grouping(a, b) AS g FROM t GROUP BY ROLLUP (a, b) ORDER BY g, a, b
=> 1|p|10|1|1|10|10|0; 1|q|40|2|2|20|20|0; 2|p|50|1|1|50|50|0; 2|NULL|NULL|1|0|NULL|NULL|0; 1|NULL|50|3|3|10|16.6666666666667|1; 2|NULL|50|2|1|50|50|1; NULL|NULL|100|5|4|10|25|3
SELECT grouping_id(b, a), count(*) FROM t GROUP BY CUBE (a, b) HAVING a IS NULL ORDER BY 1, 2
=> 1|1; 1|2; 1|2; 3|5
SELECT a, count(DISTINCT x), median(x) FROM t GROUP BY ROLLUP (a) ORDER BY a
=> 1|2|20; 2|1|50; NULL|3|20
SELECT a, sum(a) FROM t GROUP BY ROLLUP (1) ORDER BY a
=> 1|3; 2|4; NULL|7
SELECT a + 1 AS n, count(*) FROM t GROUP BY GROUPING SETS ((n), (), ()) ORDER BY n
=> 2|3; 3|2; NULL|5; NULL|5
SELECT count(*) FROM (SELECT 1 FROM t GROUP BY a, ROLLUP (a, b), GROUPING SETS ((), ROLLUP (a))) s
=> 24
SELECT count(*) FROM (SELECT 1 FROM t GROUP BY DISTINCT a, ROLLUP (a, b)) s
=> 6
SELECT count(*) FROM (SELECT 1 FROM t GROUP BY ROLLUP ((a, b))) s
=> 5
SELECT p, q FROM (SELECT a AS p, a AS q FROM t) s GROUP BY GROUPING SETS (p, q) ORDER BY p, q
=> 1|NULL; 2|NULL; NULL|1; NULL|2
SELECT grouping(a) FROM t GROUP BY a
=> 0; 0
SELECT a, rank() OVER (PARTITION BY grouping(a) ORDER BY count(*)) FROM t GROUP BY ROLLUP (a) ORDER BY grouping(a) DESC, a
=> NULL|1; 1|2; 2|1
SELECT DISTINCT typeof(sum(x)) = (SELECT typeof(sum(x)) FROM t), typeof(count(*)) FROM t GROUP BY CUBE (a)
=> true|BIGINT

-- The empty set has its one row even over no rows.
SELECT a, count(*), sum(x), avg(x) FROM t WHERE a > 9 GROUP BY ROLLUP (a)
=> NULL|0|NULL|NULL
SELECT a, count(DISTINCT x) FROM t WHERE a > 9 GROUP BY CUBE (a)
=> NULL|0
SELECT n, (SELECT sum(c) FROM (SELECT count(*) + 1 AS c FROM t WHERE a = n GROUP BY ROLLUP (b)) s) FROM (VALUES (1), (3)) v(n) ORDER BY n
=> 1|9; 3|1

SELECT grouping(x) FROM t GROUP BY ROLLUP (a)
=> error 42803 GROUPING
SELECT a FROM t WHERE grouping(a) = 0 GROUP BY a
=> error 42803
SELECT x FROM t GROUP BY CUBE (a, b)
=> error 42803
SELECT 1 FROM t GROUP BY CUBE (a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a)
=> error 54001 grouping sets

SELECT a % 2, 'c', sum(x) + 1, upper(b) FROM t GROUP BY ALL ORDER BY ALL
=> 0|c|51|P; 0|c|NULL|NULL; 1|c|11|P; 1|c|41|Q
SELECT a FROM t GROUP BY ALL ORDER BY ALL DESC
=> 2; 1
SELECT 1, count(*) FROM t WHERE a > 9 GROUP BY ALL
=> 1|0

SELECT string_agg(b, '-' ORDER BY x DESC NULLS LAST, a), string_agg(DISTINCT b, '' ORDER BY b DESC), array_agg(x ORDER BY -x) FILTER (WHERE a = 1)::VARCHAR FROM t
=> p-q-q-p|qp|[20, 20, 10]
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY x), percentile_disc(0.25) WITHIN GROUP (ORDER BY x DESC), mode() WITHIN GROUP (ORDER BY x) FROM t
=> 20|50|20
SELECT listagg(b, '') WITHIN GROUP (ORDER BY x) FROM t
=> pqqp
SELECT a FROM t GROUP BY a ORDER BY count(*) FILTER (WHERE x > 20) DESC
=> 2; 1
SELECT string_agg(DISTINCT b, '' ORDER BY x) FROM t
=> error 42P10
SELECT percentile_cont(0.5) FROM t
=> error 42809 WITHIN GROUP
