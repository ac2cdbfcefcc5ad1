-- Literals, operators and their precedence.
CREATE TABLE a (k INTEGER NOT NULL, x INTEGER, s VARCHAR)
INSERT INTO a VALUES (1, 10, 'p'), (2, 20, 'q'), (3, NULL, 'p'), (4, 20, NULL)

SELECT 1 + 2 * 3, (1 + 2) * 3, 10 - 3 - 2, 100 / 10 / 5, 7 % 4 * 2, - 2 * - 3, - - 5, + 4, 2 - -2
=> 7|9|5|2|6|6|5|4|4
SELECT 'a' || 1 + 2, 1 + 2 || 'a', 'a' || 'b' = 'ab', 'a' || 'b' LIKE 'a%'
=> a3|3a|true|true
SELECT NOT 1 = 2, NOT TRUE AND FALSE, TRUE OR TRUE AND FALSE, NOT NULL IS NULL, 1 = 1 IS TRUE, NULL IS NULL = TRUE
=> true|false|true|false|true|true
SELECT 1 != 2, 1 <> 1, 1 == 1, 1<-1, 2>=-2, TRUE = NOT FALSE
=> true|false|true|false|true|true
SELECT -2147483648, 2147483648, -9223372036854775808, 9223372036854775808, .5, 5., 1e3, 1.5E-2, 0.00
=> -2147483648|2147483648|-9223372036854775808|9223372036854775808|0.5|5|1000.0|0.015|0.00
SELECT 2147483647 + 1
=> error 22003
SELECT -2147483648 - 1
=> error 22003
SELECT 2147483648 + 1, -2147483649 - 1, 9223372036854775808 + 1, 0.1 + 0.2 = 0.3, 1e-1 + 2e-1 = 3e-1
=> 2147483649|-2147483650|9223372036854775809|true|false
SELECT -5. / 2, -5 / 2, - -9223372036854775808
=> -2.5|-2|9223372036854775808
SELECT 1e999
=> error 22003
SELECT 'it''s', '', ' a ' || '|', 'a;b', '--c', '/*d*/', N'é', length(E'a\tb\\\''), E'\u00e9\x41\101'
=> it's|| a ||a;b|--c|/*d*/|é|5|éAA
SELECT 1 /* one /* nested */ comment */ + /*+ not a hint */ 2; -- the end
=> 3
SELECT 1 WHERE FALSE
=>
SELECT 1 WHERE 2 > 1
=> 1
SELECT count(*) WHERE NULL
=> 0

-- Tests and ranges
SELECT k, x IS NULL, x IS NOT NULL, x ISNULL, x NOTNULL FROM a ORDER BY k
=> 1|false|true|false|true; 2|false|true|false|true; 3|true|false|true|false; 4|false|true|false|true
SELECT k, x > 10 IS TRUE, x > 10 IS NOT TRUE, x > 10 IS FALSE, x > 10 IS NOT FALSE, (x > 10) IS UNKNOWN, (x > 10) IS NOT UNKNOWN FROM a ORDER BY k
=> 1|false|true|true|false|false|true; 2|true|false|false|true|false|true; 3|false|true|false|true|true|false; 4|true|false|false|true|false|true
SELECT k, x IS DISTINCT FROM 20, x IS NOT DISTINCT FROM NULL FROM a ORDER BY k
=> 1|true|false; 2|false|false; 3|true|true; 4|false|false
SELECT k, x BETWEEN 10 AND 15, x NOT BETWEEN k * 10 AND 30 AND k > 1, k BETWEEN NULL AND 2 FROM a ORDER BY k
=> 1|true|false|NULL; 2|false|false|NULL; 3|NULL|NULL|false; 4|false|true|false
SELECT k FROM a WHERE k BETWEEN SYMMETRIC 3 AND 2 ORDER BY k
=> 2; 3
SELECT k, s LIKE 'p%', s NOT LIKE '_', s ILIKE 'Q', 'a%' LIKE 'a!%' ESCAPE '!' FROM a ORDER BY k
=> 1|true|false|false|true; 2|false|false|true|true; 3|true|false|false|true; 4|NULL|NULL|NULL|true

-- IN over a list
SELECT k, x IN (10, 30), x NOT IN (10, 30), x IN (10, NULL), x NOT IN (10, NULL), x IN (20), NULL IN (1, 2) FROM a ORDER BY k
=> 1|true|false|true|false|false|NULL; 2|false|true|NULL|NULL|true|NULL; 3|NULL|NULL|NULL|NULL|NULL|NULL; 4|false|true|NULL|NULL|true|NULL
SELECT k, k IN (1.0, 2.5, 3e0), k IN (x / 10, 4, 7), k IN ('1', '3'), k IN (4, 5000000000), s IN ('p', 'pp') FROM a ORDER BY k
=> 1|true|true|true|false|true; 2|false|true|false|false|false; 3|true|NULL|true|false|true; 4|false|true|false|true|NULL
SELECT DATE '2020-01-02' IN ('2020-01-01', '2020-01-02'), 1.10 IN (1.1, 2), 'a' IN ('b', 'c'), 3 IN (1 + 2, 9)
=> true|true|false|true
SELECT k FROM a WHERE k IN (1, DATE '2024-01-01')
=> error 42883

-- Rows
SELECT k, (k, x) = (2, 20), (k, x) <> (3, 0), (x, k) < (20, 4), (x, k) >= (20, 4), (k, x) IS NOT DISTINCT FROM (3, NULL) FROM a ORDER BY k
=> 1|false|true|true|false|false; 2|true|true|true|false|false; 3|false|NULL|NULL|NULL|true; 4|false|true|false|true|false
SELECT k, (k, x) IN ((1, 10), (3, 30)) FROM a ORDER BY k
=> 1|true; 2|false; 3|NULL; 4|false
SELECT (1, 2) = (1, 2, 3)
=> error 42601

-- Conditionals
SELECT k, CASE WHEN x > 10 THEN 'big' WHEN x > 0 THEN 'small' END, CASE x WHEN 10 THEN 1 WHEN 20 THEN 2.5 ELSE 0 END FROM a ORDER BY k
=> 1|small|1.0; 2|big|2.5; 3|NULL|0.0; 4|big|2.5
SELECT k, coalesce(x, k, 0), coalesce(NULL, s), ifnull(x, -1), nullif(x, 20), nullif(s, 'p'), if(k > 2, k, NULL) FROM a ORDER BY k
=> 1|10|p|10|10|NULL|NULL; 2|20|q|20|NULL|q|NULL; 3|3|p|-1|NULL|NULL|3; 4|20|NULL|20|NULL|NULL|4
SELECT CASE WHEN TRUE THEN NULL END, coalesce(NULL, NULL), nullif(1, NULL), nullif(NULL, 1), CASE NULL WHEN NULL THEN 1 ELSE 2 END
=> NULL|NULL|1|NULL|2
SELECT k, CASE WHEN k = 1 THEN '2020-01-01' ELSE DATE '2021-01-01' END FROM a WHERE k < 3 ORDER BY k
=> 1|2020-01-01; 2|2021-01-01
SELECT coalesce(k, 1 / (k - k)) FROM a ORDER BY 1
=> 1; 2; 3; 4
SELECT CASE WHEN k = 1 THEN k ELSE s END FROM a
=> error 42804
SELECT k FROM a WHERE s
=> error 42804

-- Casts and the names of types
SELECT CAST('7' AS INT4) + 1, '7'::int8, 7::TEXT || 'x', 1.5::float8, '1.25'::NUMERIC(5, 1), 't'::bool, 3::DOUBLE PRECISION / 2, -1::SMALLINT
=> 8|7|7x|1.5|1.3|true|1.5|-1
SELECT CAST('abc' AS CHAR(5)) || '|', CAST('abcdef' AS VARCHAR(2)), CAST(12 AS CHARACTER VARYING(1))
=> abc||abcdef|12
SELECT try_cast(s AS INTEGER), try_cast(x * 10 AS TINYINT) FROM a ORDER BY k
=> NULL|100; NULL|NULL; NULL|NULL; NULL|NULL
SELECT '2020-01-02 03:04:05'::TIMESTAMP WITHOUT TIME ZONE::DATE, TIMESTAMP WITHOUT TIME ZONE '2020-01-02 03:04:05', DECIMAL '1.5'
=> 2020-01-02|2020-01-02 03:04:05|1.500
SELECT date('2020-01-02') + 1
=> 2020-01-03
SELECT DATE '2020-02-30'
=> error 22008 column 8
SELECT 1::nothing
=> error 42704
SELECT 1::DECIMAL(39, 0)
=> error 22023
SELECT {d '2020-01-02'}, {ts '2020-01-02 03:04:05'}, {fn upper('a')}
=> 2020-01-02|2020-01-02 03:04:05|A

-- Intervals
SELECT DATE '1998-12-01' - INTERVAL '90' DAY (3) = DATE '1998-09-02', DATE '2020-01-31' + INTERVAL '3 months' = DATE '2020-04-30'
=> true|true
SELECT TIMESTAMP '2020-01-01' + INTERVAL 2 HOURS, TIMESTAMP '2020-01-01' + INTERVAL '1.5' SECOND, TIMESTAMP '2020-01-01' + INTERVAL '-1' WEEK
=> 2020-01-01 02:00:00|2020-01-01 00:00:01.5|2019-12-25 00:00:00
SELECT TIMESTAMP '2020-01-01' + INTERVAL '1-2' YEAR TO MONTH, TIMESTAMP '2020-01-03' + INTERVAL '-1 02:03:04' DAY TO SECOND, TIMESTAMP '2020-01-03' + INTERVAL -'1' DAY
=> 2021-03-01 00:00:00|2020-01-01 21:56:56|2020-01-02 00:00:00
SELECT TIMESTAMP '2020-01-01' + INTERVAL (k * 2) DAY FROM a WHERE k < 3 ORDER BY k
=> 2020-01-03 00:00:00; 2020-01-05 00:00:00
SELECT INTERVAL '1' DAY TO SECOND
=> error 22007

-- Functions with a syntax of their own
SELECT extract(YEAR FROM DATE '2020-03-04'), extract('month' FROM DATE '2020-03-04'), position('b' || 'c' IN 'abc'), left('abc', 2), right('abc', 1)
=> 2020|3|2|ab|c
SELECT substring('abcde' FROM 2), substring('abcde' FROM 2 FOR 2), substring('abcde' FOR 2), substring('abcde', 4, 9)
=> bcde|bc|ab|de
SELECT trim('  a ') || '|', trim(BOTH 'x' FROM 'xax'), trim(LEADING 'x' FROM 'xax'), trim(TRAILING FROM ' a ') || '|', trim('x' FROM 'xax'), trim('xax', 'x')
=> a||a|ax| a||a|a

-- A volatile operand is evaluated once, however often its operator reads it
SELECT count(*) FROM generate_series(1, 2000) WHERE floor(random() * 2) BETWEEN 1 AND 0
=> 0
SELECT count(*) FROM generate_series(1, 2000) WHERE CASE floor(random() * 2) WHEN 0 THEN TRUE WHEN 1 THEN TRUE END
=> 2000
SELECT count(*) FROM generate_series(1, 2000) WHERE nullif(floor(random() * 2), 0) = 0
=> 0
SELECT count(*) FROM generate_series(1, 2000) WHERE floor(random() * 2) IN (SELECT k - 1 FROM a)
=> 2000
SELECT count(*) FROM (SELECT random() AS r FROM generate_series(1, 2000)) t WHERE r <> r
=> 0
WITH t AS (SELECT g, random() AS r FROM generate_series(1, 50) g) SELECT count(*) FROM t l JOIN t r USING (g, r)
=> 50
