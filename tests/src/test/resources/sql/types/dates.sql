-- The functions of dates, timestamps and intervals.
CREATE TABLE t (n INTEGER, a TIMESTAMP, b TIMESTAMP)
INSERT INTO t VALUES (1, '2024-01-31 10:00:00', '2024-02-29 10:00:00'), (2, '2021-01-03 23:59:59.9995', '2021-01-04 00:00:00'), (3, '2000-03-31 12:00:00', '1969-12-31 23:59:58.5'), (4, '1999-12-31 00:30:00', '2100-02-28 00:29:00'), (5, NULL, '2024-01-01')
SELECT p, date_diff(p, a, b), date_sub(p, a, b) FROM t, (VALUES ('year'), ('quarter'), ('month'), ('week'), ('day'), ('hour'), ('minute'), ('second'), ('millisecond'), ('decade'), ('century')) v(p) WHERE n < 5 ORDER BY p, n
=> century|0|0; century|0|0; century|-1|0; century|2|1; day|29|29; day|1|0; day|-11048|-11047; day|36584|36583; decade|0|0; decade|0|0; decade|-4|-3; decade|11|10; hour|696|696; hour|1|0; hour|-265141|-265140; hour|878016|878015; millisecond|2505600000|2505600000; millisecond|1|0; millisecond|-954504001500|-954504001500; millisecond|3160857540000|3160857540000; minute|41760|41760; minute|1|0; minute|-15908401|-15908400; minute|52680959|52680959; month|1|1; month|0|0; month|-363|-362; month|1202|1201; quarter|0|0; quarter|0|0; quarter|-121|-120; quarter|401|400; second|2505600|2505600; second|1|0; second|-954504002|-954504001; second|3160857540|3160857540; week|4|4; week|0|0; week|-1578|-1578; week|5226|5226; year|0|0; year|0|0; year|-31|-30; year|101|100
SELECT age(a, b), age(b, a), b - a FROM t ORDER BY n
=> -29 days|29 days|29 days; -00:00:00.0005|00:00:00.0005|00:00:00.0005; 30 years 2 months 30 days 12:00:01.5|-30 years -2 months -30 days -12:00:01.5|-11047 days -12:00:01.5; -100 years -1 month -27 days -23:59:00|100 years 1 month 27 days 23:59:00|36583 days 23:59:00; NULL|NULL|NULL
SELECT p, date_part(p, a)::DOUBLE FROM t, (VALUES ('year'), ('week'), ('isoyear'), ('yearweek'), ('dow'), ('doy'), ('era'), ('epoch'), ('ms'), ('timezone'), ('century')) v(p) WHERE n = 2 ORDER BY p
=> century|21.0; dow|0.0; doy|3.0; epoch|1609718399.9995; era|1.0; isoyear|2020.0; ms|59999.0; timezone|0.0; week|53.0; year|2021.0; yearweek|202053.0
SELECT p, date_part(p, INTERVAL '14 months 3 days 04:05:06')::DOUBLE FROM (VALUES ('year'), ('month'), ('day'), ('minute'), ('epoch')) v(p) ORDER BY p
=> day|3.0; epoch|37015506.0; minute|5.0; month|2.0; year|1.0
SELECT dayname(a), monthname(a), last_day(a), yearweek(a), julian(a::DATE), epoch_ms(a), epoch_us(b), epoch_ns(b), isfinite(a), isinf(a::DATE) FROM t ORDER BY n
=> Wednesday|January|2024-01-31|202405|2460341.0|1706695200000|1709200800000000|1709200800000000000|true|false; Sunday|January|2021-01-31|202053|2459218.0|1609718400000|1609718400000000|1609718400000000000|true|false; Friday|March|2000-03-31|200013|2451635.0|954504000000|-1500000|-1500000000|true|false; Friday|December|1999-12-31|199952|2451544.0|946600200000|4107457740000000|4107457740000000000|true|false; NULL|NULL|NULL|NULL|NULL|NULL|1704067200000000|1704067200000000000|NULL|NULL
SELECT epoch_ms(TIMESTAMP '1969-12-31 23:59:59.9985'), epoch_ms(TIMESTAMP '1969-12-31 23:59:59.9986'), epoch_ms(-1), make_timestamp(1), make_date(19000), make_date(2024, 2, 29), make_timestamp(2024, 5, 6, 7, 8, 9.25), epoch_ms(INTERVAL '1 month 1 second')
=> -2|-1|1969-12-31 23:59:59.999|1970-01-01 00:00:00.000001|2022-01-08|2024-02-29|2024-05-06 07:08:09.25|2592001000
SELECT to_years(2), to_months(14), to_weeks(2), to_days(-3), to_hours(25), to_minutes(61), to_seconds(1.5), to_milliseconds(1500), to_microseconds(7), to_centuries(1)
=> 2 years|1 year 2 months|14 days|-3 days|25:00:00|01:01:00|00:00:01.5|00:00:01.5|00:00:00.000007|100 years
SELECT date_trunc('hour', INTERVAL '1 year 2 months 3 days 04:05:06'), date_trunc('year', INTERVAL '14 months 3 days'), date_trunc('day', INTERVAL '3 days 4 hours'), date_add(DATE '2024-01-31', INTERVAL 1 MONTH), date_add(DATE '2024-01-31', 2), date_diff('minute', TIME '01:00:59', TIME '02:01:00')
=> 1 year 2 months 3 days 04:00:00|1 year|3 days|2024-02-29 00:00:00|2024-02-02|61
SELECT time_bucket(INTERVAL '15 minutes', a), time_bucket(INTERVAL '2 weeks', b), time_bucket(INTERVAL '5 months', b), time_bucket(INTERVAL '1 week', a::DATE) FROM t ORDER BY n
=> 2024-01-31 10:00:00|2024-02-26 00:00:00|2023-10-01 00:00:00|2024-01-29; 2021-01-03 23:45:00|2021-01-04 00:00:00|2020-11-01 00:00:00|2020-12-28; 2000-03-31 12:00:00|1969-12-29 00:00:00|1969-08-01 00:00:00|2000-03-27; 1999-12-31 00:30:00|2100-02-15 00:00:00|2100-01-01 00:00:00|1999-12-27; NULL|2024-01-01 00:00:00|2023-10-01 00:00:00|NULL
SELECT time_bucket(INTERVAL '1 day', a, INTERVAL '11 hours'), time_bucket(INTERVAL '1 year', b, INTERVAL '3 months'), time_bucket(INTERVAL '7 hours', b, TIMESTAMP '2030-01-01 00:10'), time_bucket(INTERVAL '2 months', a::DATE, DATE '2001-02-15') FROM t ORDER BY n
=> 2024-01-30 11:00:00|2023-04-01 00:00:00|2024-02-29 08:10:00|2023-12-01; 2021-01-03 11:00:00|2020-04-01 00:00:00|2021-01-03 20:10:00|2020-12-01; 2000-03-31 11:00:00|1969-04-01 00:00:00|1969-12-31 18:10:00|2000-02-01; 1999-12-30 11:00:00|2099-04-01 00:00:00|2100-02-27 23:10:00|1999-12-01; NULL|2023-04-01 00:00:00|2023-12-31 20:10:00|NULL
SELECT range(TIMESTAMP '2024-01-02', TIMESTAMP '2024-01-01', INTERVAL '-12 hours'), range(DATE '2024-01-31', DATE '2024-04-30', INTERVAL '1 month'), range(DATE '2024-01-02', DATE '2024-01-01', INTERVAL '1 day')
=> ['2024-01-02 00:00:00', '2024-01-01 12:00:00']|['2024-01-31 00:00:00', '2024-02-29 00:00:00', '2024-03-29 00:00:00', '2024-04-29 00:00:00']|[]
SELECT * FROM generate_series(DATE '2024-01-31', DATE '2024-04-29', INTERVAL '1 month')
=> 2024-01-31 00:00:00; 2024-02-29 00:00:00; 2024-03-29 00:00:00; 2024-04-29 00:00:00
SELECT strftime(a, '%a %A %b %B %c %d %-d %f %g %G %H %-H %I %j %-j %m %M %p %S %u %U %V %w %W %x %X %y %Y %z %%'), strftime('%Y', b::DATE) FROM t ORDER BY n
=> Wed Wednesday Jan January 2024-01-31 10:00:00 31 31 000000 000 2024 10 10 10 031 31 01 00 AM 00 3 04 05 3 05 2024-01-31 10:00:00 24 2024 +00 %|2024; Sun Sunday Jan January 2021-01-03 23:59:59 03 3 999500 999 2020 23 23 11 003 3 01 59 PM 59 7 01 53 0 00 2021-01-03 23:59:59 21 2021 +00 %|2021; Fri Friday Mar March 2000-03-31 12:00:00 31 31 000000 000 2000 12 12 12 091 91 03 00 PM 00 5 13 13 5 13 2000-03-31 12:00:00 00 2000 +00 %|1969; Fri Friday Dec December 1999-12-31 00:30:00 31 31 000000 000 1999 00 0 12 365 365 12 30 AM 00 5 52 52 5 52 1999-12-31 00:30:00 99 1999 +00 %|2100; NULL|2024
SELECT strptime(strftime(a, '%Y%m%d%H%M%S.%f'), '%Y%m%d%H%M%S.%f'), strptime(strftime(a, '%A, %-d %B %y %I:%M %p'), '%A, %-d %B %y %I:%M %p'), strptime(strftime(a, '%Y %j'), '%Y %j'), strptime(strftime(a, '%G-W%V-%u'), '%G-W%V-%u'), strptime(strftime(a, '%Y %U %w'), '%Y %U %w'), strptime(strftime(a, '%Y %W %w'), '%Y %W %w'), strptime(strftime(a, '%H:%M'), '%H:%M') FROM t ORDER BY n
=> 2024-01-31 10:00:00|2024-01-31 10:00:00|2024-01-31 00:00:00|2024-01-31 00:00:00|2024-01-31 00:00:00|2024-01-31 00:00:00|1900-01-01 10:00:00; 2021-01-03 23:59:59.9995|2021-01-03 23:59:00|2021-01-03 00:00:00|2021-01-03 00:00:00|2021-01-03 00:00:00|2021-01-03 00:00:00|1900-01-01 23:59:00; 2000-03-31 12:00:00|2000-03-31 12:00:00|2000-03-31 00:00:00|2000-03-31 00:00:00|2000-03-31 00:00:00|2000-03-31 00:00:00|1900-01-01 12:00:00; 1999-12-31 00:30:00|1999-12-31 00:30:00|1999-12-31 00:00:00|1999-12-31 00:00:00|1999-12-31 00:00:00|1999-12-31 00:00:00|1900-01-01 00:30:00; NULL|NULL|NULL|NULL|NULL|NULL|NULL
SELECT strptime('5/6/2024', list_value('%Y-%m-%d', '%m/%d/%Y')), strptime('1.5', '%S.%f'), try_strptime('2023-02-29', '%Y-%m-%d'), try_strptime('2024-05-06x', '%Y-%m-%d'), epoch(strptime('1970-01-01 02:00 +01:30', '%Y-%m-%d %H:%M %z'))
=> 2024-05-06 00:00:00|1900-01-01 00:00:01.5|NULL|NULL|1800.0
SELECT strptime('2024/05', '%Y-%m')
=> error 22007
SELECT strftime(a, '%Q') FROM t
=> error 22007
SELECT make_date(2023, 2, 29)
=> error 22008
SELECT epoch_ms(9223372036854775807)
=> error 22008
SELECT time_bucket(INTERVAL '0 days', a) FROM t
=> error 22023
SELECT time_bucket(INTERVAL '1 month 1 day', a) FROM t
=> error 22023
SELECT generate_series(a, b, INTERVAL '0 days') FROM t
=> error 22023
SELECT date_diff('dow', a, b) FROM t
=> error 22023
