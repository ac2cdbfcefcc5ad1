-- What DuckDB lacks or spells otherwise. Expected values follow PostgreSQL's manual, JDBC and arithmetic.
SET TIME ZONE 'UTC'
SELECT X'00ff41', encode(X'00FF', 'hex'), encode(X'00FF', 'base64'), decode('00ff', 'hex'), '{1,2,NULL}'::INT[], '{{"a b"},{c}}'::TEXT[][]
=> \x00\xFFA|00ff|AP8=|\x00\xFF|[1, 2, NULL]|[[a b], [c]]
SELECT X'0'
=> error 22P02
SELECT INTERVAL 'P1Y2M3DT4H5M6.5S', 'PT-90M'::INTERVAL, 'P2W'::INTERVAL, try_cast('P' AS INTERVAL)
=> 1 year 2 months 3 days 04:05:06.5|-01:30:00|14 days|NULL
SELECT TIME '05:00' - TIME '03:00', TIME '07:08'::INTERVAL, INTERVAL '25 hours'::TIME, TIME '04:05 PM', {t '01:02:03'}
=> 02:00:00|07:08:00|01:00:00|16:05:00|01:02:03
SELECT justify_hours(INTERVAL '50 hours 10 minutes'), justify_days(INTERVAL '1 year 65 days'), justify_interval(INTERVAL '1 mon -1 hour'), justify_hours(INTERVAL '1 day -1 hour'), make_interval(0, 0, 1, 1, 2, 3, 4.5)
=> 2 days 02:10:00|1 year 2 months 5 days|29 days 23:00:00|23:00:00|8 days 02:03:04.5
SELECT age(TIMESTAMP '2001-04-10', TIMESTAMP '1957-06-13'), age(current_date), date_bin('15 minutes', TIMESTAMP '2020-02-11 15:44:17', TIMESTAMP '2001-01-01 00:02:30')
=> 43 years 9 months 27 days|00:00:00|2020-02-11 15:32:30
SELECT date_add(TIMESTAMPTZ '2021-10-31 00:00:00+02', INTERVAL '1 day', 'Europe/Warsaw'), date_trunc('day', TIMESTAMPTZ '2001-02-16 20:38:40+00', 'Australia/Sydney')
=> 2021-10-31 23:00:00+00|2001-02-16 13:00:00+00
SELECT {fn TIMESTAMPADD(SQL_TSI_MONTH, 1, {ts '2024-01-31 01:00:00'})}, {fn TIMESTAMPDIFF(SQL_TSI_HOUR, {ts '2024-01-01 00:30:00'}, {ts '2024-01-01 03:00:00'})}, {fn CURDATE()} = CURRENT_DATE, CURRENT_TIMESTAMP(3) = now()
=> 2024-02-29 01:00:00|2|true|true

-- Patterns for dates
SELECT to_char(TIMESTAMP '2000-06-06 17:39:18.012345', 'Day, DD  HH12:MI:SS.MS am'), to_char(DATE '2000-06-06', 'FMDay, FMDD MONTH "Q"Q DDth IYYY-IW-ID D DDD Dy mon YY')
=> Tuesday  , 06  05:39:18.012 pm|Tuesday, 6 JUNE      Q2 06th 2000-23-2 3 158 Tue jun 00
SELECT to_char(TIMESTAMPTZ '2024-05-06 07:08:09+02', 'YYYY-MM-DD"T"HH24:MI:SSOF TZ'), to_char(TIME '13:05', 'HH24:MI')
=> 2024-05-06T05:08:09+00 UTC|13:05
SELECT to_date('05 Dec 2000', 'DD Mon YYYY'), to_date('20001205', 'YYYYMMDD'), to_date('2000/6/7', 'YYYY-MM-DD'), to_date('2006-42-4', 'IYYY-IW-ID'), to_date('95', 'YY'), to_timestamp('2000-12-05 11:30 PM', 'YYYY-MM-DD HH:MI AM'), to_timestamp('2000-01-01 12:3', 'YYYY-MM-DD SS:MS')
=> 2000-12-05|2000-12-05|2000-06-07|2006-10-19|1995-01-01|2000-12-05 23:30:00+00|2000-01-01 00:00:12.3+00
SELECT to_date('2023-02-29', 'YYYY-MM-DD')
=> error 22008

-- Patterns for numbers
SELECT '[' || to_char(v, f) || ']' FROM (VALUES (1, -0.1, '99.99'), (2, -0.1, 'FM9.99'), (3, -0.1, 'FM90.99'), (4, 0.1, '0.9'), (5, 12, '9990999.9'), (6, 12, 'FM9990999.9'), (7, 485, '999'), (8, -485, '999'), (9, 1485, '9G999'), (10, 148.5, 'FM999.990'), (11, -485, '999S'), (12, 485, '999MI'), (13, 485, 'FM999MI'), (14, -485, '999PR'), (15, 485, '"Good number:"999'), (16, 1234, '99'), (17, 0, '999'), (18, 12, '9,999'), (19, 12, 'S999'), (20, 9.995, 'FM$990.00%')) t(n, v, f) ORDER BY n
=> [  -.10]; [-.1]; [-0.1]; [ 0.1]; [    0012.0]; [0012.]; [ 485]; [-485]; [ 1,485]; [148.500]; [485-]; [485 ]; [485]; [<485>]; [Good number: 485]; [ ##]; [   0]; [    12]; [ +12]; [$10.00%]
SELECT to_char(1, '9.9EEEE')
=> error 22023

-- Windows
SELECT time_bucket(5, -1), time_bucket(5, 10), time_bucket(5, 11, 2), hop_starts(10, 5, 10), hop_starts(-1, 5, 12, 1), hop_starts(4, 5, 2), hop_starts(9223372036854775807, 2, 3)
=> -5|10|7|[5, 10]|[-9, -4]|[]|[9223372036854775806]
SELECT hop_starts(TIMESTAMP '2024-05-06 07:10', INTERVAL '5 minutes', INTERVAL '10 minutes'), hop_starts(DATE '2024-05-06', INTERVAL '1 month', INTERVAL '2 months', INTERVAL '9 days')
=> ['2024-05-06 07:05:00', '2024-05-06 07:10:00']|['2024-03-10 00:00:00', '2024-04-10 00:00:00']
SELECT hop_starts(1, 1, 1000000)
=> error 22023
SELECT hop_starts(1, 1, 0)
=> error 22023
SELECT time_bucket(10, -9223372036854775808)
=> error 22003

-- Hours are time that passes, and an hour that the clocks repeat is two hours.
SET TIME ZONE 'America/New_York'
SELECT TIMESTAMPTZ '2024-03-09 12:00' + INTERVAL '24 hours', date_trunc('hour', TIMESTAMPTZ '2024-11-03 01:30-04')
=> 2024-03-10 13:00:00-04|2024-11-03 01:00:00-04

-- COPY reads every type, and times that name no zone in the connection's.
CREATE TABLE loaded (b BYTEA, t TIME, z TIMESTAMPTZ, u UUID, l INT[], m MAP(TEXT, TIMESTAMPTZ))
COPY loaded FROM '{here}/files/types.csv'
=> 2
SELECT * FROM loaded
=> \x00a|07:08:09|2024-07-01 12:00:00-04|a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11|[1, NULL]|{k='2024-01-01 00:00:00-05'}; NULL|NULL|2024-07-01 08:00:00-04|NULL|[]|NULL
