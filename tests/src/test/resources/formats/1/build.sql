-- Made the folder "checkpointed": every type, encoding and kind of definition.
CREATE SCHEMA "Shop"
CREATE TABLE every_type (id INTEGER PRIMARY KEY, b BOOLEAN, i1 TINYINT, i2 SMALLINT, i8 BIGINT, d DECIMAL(9, 2), wide DECIMAL(38, 4), r REAL, f DOUBLE, s VARCHAR, bin VARBINARY, day DATE, t TIME, ts TIMESTAMP, tz TIMESTAMPTZ, span INTERVAL, u UUID, l INTEGER[], st STRUCT(a INTEGER, "B c" VARCHAR[]), m MAP(VARCHAR, DOUBLE), UNIQUE (b, i1, wide, f, s, bin, span, u), UNIQUE (l, st, m))
INSERT INTO every_type VALUES (1, false, -128, -32768, -9223372036854775808, -9999999.99, -9999999999999999999999999999999999.9999, -1.5, '-Infinity', '', X'', '0001-01-01', '00:00:00', '1969-12-31 23:59:59.999999', '1970-01-01 00:00:00Z', '-1 month -2 days', '00000000-0000-0000-0000-000000000000', [], {'a': NULL, 'B c': []}, MAP {})
INSERT INTO every_type VALUES (2, true, 127, 32767, 9223372036854775807, 0.01, 1234567890123456789012345678901234.5678, 'NaN', 0.1, 'Grüße, 世界 🪨', X'00FF7F', '9999-12-31', '23:59:59.999999', '2024-02-29 12:34:56.789012', '2024-06-01 12:00:00+02:00', '1 year 2 days 03:04:05', 'ffffffff-0000-4000-8000-0123456789ab', [1, NULL, 3], {'a': 7, 'B c': ['x', NULL]}, MAP {'k': 2.5, 'none': NULL})
INSERT INTO every_type (id) VALUES (3)
CREATE TABLE "Shop".bulk (n BIGINT NOT NULL, constant INTEGER, small INTEGER, bits INTEGER, kind VARCHAR, sentence VARCHAR, gaps INTEGER, hundreds BIGINT, code VARCHAR)
INSERT INTO "Shop".bulk SELECT n, 5, n % 200, n * 7919 % 1031, 'kind ' || n % 3, 'the quick brown fox ' || n || ' jumps over the lazy dog', CASE WHEN n % 10 > 0 THEN n % 7 END, n % 37 * 100, 'c' || n FROM generate_series(1, 9000) g(n)
DELETE FROM "Shop".bulk WHERE n BETWEEN 100 AND 299 OR n = 5000
CREATE TABLE "Shop"."Price List" (item VARCHAR NOT NULL, price DECIMAL(6, 2) DEFAULT 1.5 + 1, note VARCHAR DEFAULT upper('new'))
CREATE UNIQUE INDEX one_price ON "Shop"."Price List" (item)
CREATE INDEX by_price ON "Shop"."Price List" (price, item)
INSERT INTO "Shop"."Price List" VALUES ('tea', 3, NULL), ('a rather long name of an item', 40, 'x')
CREATE TABLE empty (a INTEGER)
CREATE VIEW "Shop".cheap (what) AS SELECT item FROM "Shop"."Price List" WHERE price < 10
