-- Mathematics, bits and conditions, where DuckDB gives the same answers.
SELECT log(100), log(2, 1024), log2(0.125), log2(536870912), log10(0.001), round(log(3, 10), 9), cbrt(64), log(NULL)
=> 2.0|10.0|-3.0|29.0|-3.0|2.095903274|4.0|NULL
SELECT sin(1), cos(1), tan(1), cot(1), asin(0.5), acos(0.5), atan(2), atan2(-1, -2), degrees(1), radians(1)
=> 0.8414709848078965|0.5403023058681398|1.5574077246549023|0.6420926159343306|0.5235987755982989|1.0471975511965979|1.1071487177940904|-2.677945044588987|57.29577951308232|0.017453292519943295
SELECT sinh(2), cosh(2), tanh(2), asinh(-2), asinh(1e-20), asinh(1e300), acosh(1), acosh(1e300), atanh(-0.25), atanh(1e-20)
=> 3.626860407847019|3.7621956910836314|0.9640275800758169|-1.4436354751788103|1e-20|691.4686750787736|0.0|691.4686750787736|-0.25541281188299536|1e-20
SELECT isnan('nan'::DOUBLE), isnan(1), isinf('-inf'::REAL), isfinite('nan'::DOUBLE), isfinite(NULL::DOUBLE), signbit(-2.5)
=> true|false|true|false|NULL|true
SELECT gcd(0, 0), gcd(-12, 18), gcd(0, -5), lcm(0, 0), lcm(3, 0), lcm(-4, 6), factorial(0), factorial(33)
=> 0|6|5|0|0|12|1|8683317618811886495518194401280000000
SELECT lcm(9223372036854775807, 2)
=> error 22003
SELECT gcd(-9223372036854775807 - 1, 0)
=> error 22003
SELECT factorial(34)
=> error 22003
SELECT round_even(2.5, 0), round_even(3.5, 0), round_even(-2.5, 0), round_even(2.345, 2), round_even(2.355, 2), round_even(2.3451, 2), round_even(0.5::DOUBLE, 0)
=> 2|4|-2|2.34|2.36|2.35|0.0
SELECT -7 // 2, 7.5 // 2, 2 ^ 10, 12 & 10, 12 | 10, xor(12, 10), ~0, 1 << 30, 1::BIGINT << 62, 0 << 99, -8 >> 1, 8 >> 70
=> -3|3.75|1024.0|8|14|6|-1|1073741824|4611686018427387904|0|-4|0
SELECT even(-2.1), even(0.5), even(4), bit_count(-1), bit_count(-1::TINYINT), bit_count(-1::BIGINT), bit_count(0), bin(5), to_hex(16)
=> -4.0|2.0|4.0|32|8|64|0|101|10
SELECT 1 << 31
=> error 22003
SELECT 1::BIGINT << 64
=> error 22003
SELECT 1 << -1
=> error 22003
SELECT ifnull(NULL, 2), if(NULL, 1, 2), if(TRUE, 1, 2.5), nullif(1, 1), typeof(1), typeof([1.5]), hash(NULL) IS NULL, hash(1) = hash(2)
=> 2|2|1.0|NULL|INTEGER|DECIMAL(2,1)[]|false|false
SELECT if(i = 0, 0, 6 / i), ifnull(nullif(i, 2), 8 / i) FROM generate_series(0, 2) g(i) ORDER BY i
=> 0|0; 6|1; 3|4
SELECT count(DISTINCT hash(i)), min(hash(i)) >= 0 FROM generate_series(1, 5000) g(i)
=> 5000|true
