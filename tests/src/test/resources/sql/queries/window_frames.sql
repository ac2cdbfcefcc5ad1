-- Window functions and their frames.
CREATE TABLE reading (id INTEGER, site VARCHAR, level INTEGER, cost DECIMAL(5,2), heat DOUBLE, taken DATE, stamp TIMESTAMP)
INSERT INTO reading VALUES (1, 'a', 10, 1.25, 0.5, '2024-01-31', '2024-01-01 00:00:00'), (2, 'a', 10, NULL, 1, '2024-02-29', '2024-01-01 00:30:00'), (3, 'b', NULL, 2.50, CAST('NaN' AS DOUBLE), '2024-03-01', '2024-01-01 01:00:00.000001'), (4, 'a', 12, 1.75, NULL, '2024-03-31', NULL), (5, 'b', 13, NULL, 2.5, NULL, '2024-01-02 00:30:00'), (6, NULL, 20, 4.00, CAST('Infinity' AS DOUBLE), '2024-04-30', '2024-01-01 01:00:00')

-- Ranks
SELECT row_number() OVER (PARTITION BY site ORDER BY id DESC), rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, round(cume_dist() OVER w, 4), ntile(4) OVER (ORDER BY id) FROM reading WINDOW w AS (ORDER BY level) ORDER BY id
=> 3|1|1|0.0|0.3333|1; 2|1|1|0.0|0.3333|1; 2|6|5|1.0|1.0|2; 1|3|2|0.4|0.5|2; 1|4|3|0.6|0.6667|3; 1|5|4|0.8|0.8333|4
SELECT row_number() OVER (), count(*) OVER (), sum(level) OVER (PARTITION BY site) FROM reading ORDER BY id
=> 1|6|32; 2|6|32; 3|6|13; 4|6|32; 5|6|13; 6|6|20
SELECT rank() OVER (ORDER BY id), sum(id) OVER (PARTITION BY site) FROM reading WHERE id < 0
=>

-- Other rows' values
SELECT lag(cost) OVER w, lead(cost, 2, 0) OVER w, lag(id, -1) OVER w, lag(site, id % 3, 'none') OVER w, lag(cost IGNORE NULLS) OVER w, lead(id, NULL, 7) OVER w FROM reading WINDOW w AS (ORDER BY id) ORDER BY id
=> NULL|2.50|2|none|NULL|NULL; 1.25|1.75|3|none|1.25|NULL; NULL|NULL|4|b|1.25|NULL; 2.50|4.00|5|b|2.50|NULL; 1.75|0.00|6|b|1.75|NULL; NULL|0.00|NULL|NULL|1.75|NULL
SELECT first_value(cost) OVER w, last_value(cost IGNORE NULLS) OVER w, nth_value(cost, 2 IGNORE NULLS) OVER w, nth_value(id, 3) OVER w FROM reading WINDOW w AS (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) ORDER BY id
=> 1.25|1.25|NULL|NULL; 1.25|2.50|2.50|3; NULL|1.75|1.75|4; 2.50|1.75|1.75|5; 1.75|4.00|4.00|6; NULL|4.00|NULL|NULL

-- ROWS, GROUPS and EXCLUDE
SELECT sum(cost) OVER (ORDER BY level), avg(level) OVER (ORDER BY id ROWS 1 PRECEDING), max(site) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING), count(*) OVER (ORDER BY id ROWS BETWEEN id % 3 PRECEDING AND CURRENT ROW) FROM reading ORDER BY id
=> 1.25|10.0|b|1; 1.25|10.0|b|2; 9.50|10.0|b|1; 3.00|12.0|b|2; 3.00|12.5|NULL|3; 7.00|16.5|NULL|1
SELECT sum(id) OVER (ORDER BY level GROUPS BETWEEN 1 PRECEDING AND 1 FOLLOWING), sum(id) OVER (ORDER BY level GROUPS 1 PRECEDING EXCLUDE CURRENT ROW), sum(id) OVER (ORDER BY level GROUPS 1 PRECEDING EXCLUDE GROUP), sum(id) OVER (ORDER BY level GROUPS 1 PRECEDING EXCLUDE TIES) FROM reading ORDER BY id
=> 7|2|NULL|1; 7|1|NULL|2; 9|6|6|9; 12|3|3|7; 15|4|4|9; 14|5|5|11

-- RANGE
SELECT sum(id) OVER (ORDER BY level RANGE 2 PRECEDING), sum(id) OVER (ORDER BY level DESC RANGE 2 PRECEDING), sum(id) OVER (ORDER BY level RANGE BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) FROM reading ORDER BY id
=> 3|7|18; 3|7|18; 3|3|3; 7|9|14; 9|5|9; 6|6|3
SELECT sum(id) OVER (ORDER BY cost RANGE BETWEEN 0.5 PRECEDING AND 0.749 FOLLOWING), sum(id) OVER (ORDER BY cost RANGE 1 PRECEDING), sum(id) OVER (ORDER BY heat RANGE BETWEEN 1.5 PRECEDING AND 0.5 FOLLOWING) FROM reading ORDER BY id
=> 5|1|3; 7|7|3; 3|7|3; 5|5|4; 7|7|7; 6|6|6
SELECT sum(id) OVER (ORDER BY taken RANGE INTERVAL '1' MONTH PRECEDING), sum(id) OVER (ORDER BY taken DESC RANGE 30 PRECEDING), sum(id) OVER (ORDER BY stamp RANGE BETWEEN INTERVAL '1' HOUR PRECEDING AND INTERVAL '1' DAY FOLLOWING) FROM reading ORDER BY id
=> 1|6|12; 3|5|17; 5|7|16; 9|10|4; 5|5|5; 10|6|17
SELECT sum(id) OVER (ORDER BY taken - TIMESTAMP '2024-01-01 00:00:00' RANGE INTERVAL '30' DAY PRECEDING) FROM reading ORDER BY id
=> 1; 3; 6; 7; 5; 10

-- Other aggregates
SELECT count(DISTINCT site) OVER w, sum(DISTINCT level) OVER w, median(level) OVER w, quantile_disc(cost, 0.5) OVER w, string_agg(site, '') OVER w, count(*) FILTER (WHERE level > 10) OVER w, round(stddev(level) OVER w, 4), arg_max(id, cost) OVER w FROM reading WINDOW w AS (ORDER BY id ROWS 2 PRECEDING) ORDER BY id
=> 1|10|10.0|1.25|a|0|NULL|1; 1|10|10.0|1.25|aa|0|0.0|1; 2|10|10.0|1.25|aab|0|0.0|3; 2|22|11.0|1.75|aba|1|1.4142|3; 2|25|12.5|1.75|bab|2|0.7071|3; 2|45|13.0|1.75|ab|3|4.3589|6
SELECT CAST(array_agg(cost) OVER (PARTITION BY site ORDER BY id) AS VARCHAR), string_agg(id, '' ORDER BY id DESC) OVER (PARTITION BY site), mode(site) OVER (), count(DISTINCT level) OVER (ORDER BY id) FROM reading ORDER BY id
=> [1.25]|421|a|1; [1.25, NULL]|421|a|1; [2.50]|53|a|1; [1.25, NULL, 1.75]|421|a|2; [2.50, NULL]|53|a|3; [4.00]|6|a|4
SELECT sum(m), sum(s), sum(d) FROM (SELECT median(n * 7919 % 1009) OVER w AS m, min(n * 31 % 997) OVER w AS s, count(DISTINCT n * n % 211) OVER w AS d FROM generate_series(1, 2000) t(n) WINDOW w AS (PARTITION BY n % 2 ORDER BY n ROWS BETWEEN 150 PRECEDING AND 20 FOLLOWING)) t
=> 1010543.0|11940|198029

-- A day is 23 hours long when the clocks go forward.
SET time zone 'Europe/Oslo'
SELECT count(*) OVER (ORDER BY t RANGE INTERVAL '1' DAY PRECEDING) FROM (VALUES (TIMESTAMPTZ '2024-03-30 11:30:00+01'), (TIMESTAMPTZ '2024-03-31 12:00:00+02')) v(t) ORDER BY t
=> 1; 1
SELECT count(*) OVER (ORDER BY t RANGE INTERVAL '24' HOUR PRECEDING) FROM (VALUES (TIMESTAMPTZ '2024-03-30 11:30:00+01'), (TIMESTAMPTZ '2024-03-31 12:00:00+02')) v(t) ORDER BY t
=> 1; 2
