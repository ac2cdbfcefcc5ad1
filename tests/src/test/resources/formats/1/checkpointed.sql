-- What both folders hold. The values are those of build.sql.
SET time_zone = 'UTC'
SELECT id, b, i1, i2, i8, d, wide, r, f FROM every_type
=> 1|false|-128|-32768|-9223372036854775808|-9999999.99|-9999999999999999999999999999999999.9999|-1.5|-Infinity; 2|true|127|32767|9223372036854775807|0.01|1234567890123456789012345678901234.5678|NaN|0.1; 3|NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
SELECT '<' || s || '>', '<' || hex(bin) || '>', day::VARCHAR, t::VARCHAR, ts::VARCHAR, tz::VARCHAR FROM every_type
=> <>|<>|0001-01-01|00:00:00|1969-12-31 23:59:59.999999|1970-01-01 00:00:00+00; <Grüße, 世界 🪨>|<00FF7F>|9999-12-31|23:59:59.999999|2024-02-29 12:34:56.789012|2024-06-01 10:00:00+00; NULL|NULL|NULL|NULL|NULL|NULL
SELECT span::VARCHAR, u::VARCHAR, l::VARCHAR, st.a, st."B c"::VARCHAR, m::VARCHAR FROM every_type
=> -1 month -2 days|00000000-0000-0000-0000-000000000000|[]|NULL|[]|{}; 1 year 2 days 03:04:05|ffffffff-0000-4000-8000-0123456789ab|[1, NULL, 3]|7|[x, NULL]|{k=2.5, none=NULL}; NULL|NULL|NULL|NULL|NULL|NULL
SELECT count(*), sum(n), min(n), max(n) FROM "Shop".bulk WHERE constant = 5 AND small = n % 200 AND bits = n * 7919 % 1031 AND kind = 'kind ' || n % 3 AND sentence = 'the quick brown fox ' || n || ' jumps over the lazy dog' AND hundreds = n % 37 * 100 AND code = 'c' || n AND gaps IS NOT DISTINCT FROM CASE WHEN n % 10 > 0 THEN n % 7 END
=> 8799|40459600|1|9000
SELECT count(*) FROM "Shop".bulk
=> 8799
SELECT what FROM shop.cheap
=> tea

-- The stored hashes are the ones that new rows get.
INSERT INTO every_type (id) VALUES (3)
=> error 23505
INSERT INTO every_type (id, b, i1, wide, f, s, bin, span, u) SELECT 4, b, i1, wide, f, s, bin, span, u FROM every_type WHERE id = 1
=> error 23505
INSERT INTO every_type (id, b, i1, wide, f, s, bin, span, u) SELECT 4, b, i1, wide, f, s, bin, span, u FROM every_type WHERE id = 2
=> error 23505
INSERT INTO every_type (id, l, st, m) SELECT 4, l, st, m FROM every_type WHERE id = 2
=> error 23505
INSERT INTO shop."Price List" (item) VALUES ('a rather long name of an item')
=> error 23505
INSERT INTO shop."Price List" (item) VALUES (NULL)
=> error 23502
CREATE INDEX by_price ON shop.bulk (n)
=> error 42P07
BEGIN
INSERT INTO shop."Price List" (item) VALUES ('milk')
SELECT * FROM shop."Price List" ORDER BY price
=> milk|2.50|NEW; tea|3.00|NULL; a rather long name of an item|40.00|x
ROLLBACK
