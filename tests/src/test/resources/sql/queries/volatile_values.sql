-- Each call of a volatile function is a draw of its own, and each value is drawn once.
SELECT count(*) FROM generate_series(1, 1000) g(i) WHERE random() - random() = 0
=> 0
SELECT count(*) FROM (SELECT random() - random() AS d FROM generate_series(1, 1000) g(i)) WHERE d = 0
=> 0
SELECT sum(abs(random() - random())) > 0 FROM generate_series(1, 1000) g(i)
=> true
SELECT count(*) FROM (SELECT floor(random() * 1000000) AS k, count(*) AS n, count(DISTINCT i) AS d FROM generate_series(1, 1000) g(i) GROUP BY 1) WHERE n <> d
=> 0
