-- Rows that a join, a filter, a CASE or a sort picks share their lists with their source.
CREATE TABLE lists AS SELECT i, CASE WHEN i <> 2 THEN range(i) END AS l, {'a': [[i], [i, i]], 'b': 'x' || i} AS s FROM generate_series(1, 4) g(i)
CREATE TABLE repeated AS SELECT i, j, l, s FROM lists, generate_series(1, 3) g(j) WHERE i <> j ORDER BY i DESC, j
SELECT i, j, len(l), list_sum(l), s.a[2][2], s.b FROM repeated ORDER BY i, j
=> 1|2|1|0|1|x1; 1|3|1|0|1|x1; 2|1|NULL|NULL|2|x2; 2|3|NULL|NULL|2|x2; 3|1|3|3|3|x3; 3|2|3|3|3|x3; 4|1|4|6|4|x4; 4|2|4|6|4|x4; 4|3|4|6|4|x4
SELECT len(l), count(*) FROM lists, generate_series(1, 3) g(j) GROUP BY l ORDER BY l
=> 1|3; 3|3; 4|3; NULL|3
SELECT i, sum(u + len(l)) FROM (SELECT i, l, unnest(l) AS u FROM lists) GROUP BY i ORDER BY i
=> 1|1; 3|12; 4|22
SELECT i, (CASE WHEN i % 2 = 0 THEN s END).b FROM lists ORDER BY i
=> 1|NULL; 2|x2; 3|NULL; 4|x4
