-- Fifty doublings must not become an expression of 2^50 terms.
SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT a + a AS a FROM (SELECT i AS a FROM generate_series(1, 2) s(i)) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t) t
=> 1125899906842624; 2251799813685248

-- A conjunct that is NULL spares the later ones, as a false one does.
CREATE TABLE guarded (w INTEGER, d INTEGER)
INSERT INTO guarded VALUES (NULL, 0), (1, 0), (100, 5)
SELECT d FROM (SELECT * FROM guarded LIMIT 5) g WHERE w > 99 AND 10 / d > 1
=> 5

-- Threads work ahead of a LIMIT, but an error in rows that it never reaches is not raised.
SELECT 3000 / (3000 - i) FROM generate_series(1, 9000) s(i) LIMIT 2
=> 1; 1
SELECT count(q) FROM (SELECT 3000 / (3000 - i) AS q FROM generate_series(1, 9000) s(i) LIMIT 3000) t
=> error 22012

-- An error in a value says where it arose.
SELECT d + w * 2147483647 FROM guarded
=> error 22003 (in w * 2147483647)
INSERT INTO guarded VALUES (1, 1), (2147483648, 2), (3, 3)
=> error 22003 (in row 2 of VALUES)
