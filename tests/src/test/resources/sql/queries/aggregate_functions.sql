-- Aggregate functions beyond count, sum, min and max.
CREATE TABLE sale (id INTEGER, shop VARCHAR, item VARCHAR, price DECIMAL(6,2), weight DOUBLE, sold DATE, wait INTERVAL, paid BOOLEAN)
INSERT INTO sale VALUES (1, 'north', 'tea', 3.51, 1.5, '2024-01-01', INTERVAL '1' DAY, TRUE), (2, 'south', 'jam', 2.00, 0.25, '2024-01-04', INTERVAL '3' HOUR, TRUE), (3, 'north', NULL, 9.99, NULL, NULL, NULL, FALSE), (4, 'north', 'éclair', 1.20, 4, '2024-02-29', INTERVAL '2' MONTH, NULL), (5, 'south', 'tea', NULL, 2, '2024-01-05', INTERVAL '1' HOUR, TRUE), (6, 'north', 'tea', 3.52, 8, '2024-03-01', NULL, TRUE), (7, NULL, NULL, NULL, NULL, NULL, NULL, NULL)

-- Statistics
SELECT shop, round(var_pop(weight), 6), round(variance(weight), 6), round(stddev_pop(price), 6), round(stddev(price), 6) FROM sale GROUP BY shop ORDER BY shop
=> north|7.166667|10.75|3.277137|3.784112; south|0.765625|1.53125|0.0|NULL; NULL|NULL|NULL|NULL|NULL
SELECT var_samp(x), var_pop(x) FROM (VALUES (1000000000004), (1000000000016), (1000000000010)) t(x)
=> 36.0|24.0
SELECT var_samp(weight), stddev_pop(weight), covar_samp(weight, id), skewness(weight) FROM sale WHERE id = 1
=> NULL|0.0|NULL|NULL
SELECT round(skewness(weight), 6), round(kurtosis(weight), 6), round(kurtosis_pop(weight), 6), product(weight) FROM sale
=> 1.263828|1.41011|-0.647473|24.0
SELECT round(covar_pop(price, weight), 6), round(covar_samp(price, weight), 6), round(corr(price, weight), 6), regr_count(price, weight) FROM sale
=> 0.889844|1.186458|0.3011|4
SELECT round(regr_slope(price, weight), 6), round(regr_intercept(price, weight), 6), round(regr_r2(price, weight), 6), round(regr_avgx(price, weight), 6), round(regr_avgy(price, weight), 6) FROM sale
=> 0.10156|2.208386|0.090661|3.4375|2.5575
SELECT round(regr_sxx(price, weight), 6), round(regr_syy(price, weight), 6), round(regr_sxy(price, weight), 6) FROM sale
=> 35.046875|3.987275|3.559375

-- Truth and bits
SELECT shop, bool_and(paid), bool_or(paid), count_if(paid), bit_and(id), bit_or(id), bit_xor(-id) FROM sale GROUP BY shop ORDER BY shop
=> north|false|true|2|0|7|4; south|true|true|2|0|7|5; NULL|NULL|NULL|NULL|7|7|-7

-- No rows
SELECT regr_count(id, id), approx_count_distinct(id), count_if(paid), median(id), mode(id), string_agg(item, ','), array_agg(id) IS NULL, first(id), product(id), histogram(id) IS NULL FROM sale WHERE id < 0
=> 0|0|NULL|NULL|NULL|NULL|true|NULL|NULL|true

-- Picking rows
SELECT shop, first(item), last(item), arg_min(item, price), arg_max(item, price), max_by(id, sold) FROM sale GROUP BY shop ORDER BY shop
=> north|tea|tea|éclair|tea|6; south|jam|tea|jam|jam|5; NULL|NULL|NULL|NULL|NULL|NULL
SELECT first(id ORDER BY price DESC NULLS LAST), last(id ORDER BY weight NULLS FIRST), any_value(item ORDER BY id DESC), first(item) FILTER (WHERE id > 2), last(id) FILTER (WHERE paid) FROM sale
=> 3|6|tea|NULL|6

-- Lists and joined text
SELECT shop, string_agg(item, '+'), CAST(array_agg(weight > 1) AS VARCHAR) FROM sale GROUP BY shop ORDER BY shop
=> north|tea+éclair+tea|[true, NULL, true, true]; south|jam+tea|[false, true]; NULL|NULL|[NULL]
SELECT string_agg(id, '') FROM (SELECT id FROM sale ORDER BY price DESC, id) t
=> 5736124
SELECT string_agg(item, '/' ORDER BY sold DESC), string_agg(DISTINCT item, '/' ORDER BY item DESC), group_concat(id), listagg(item, '') FILTER (WHERE id > 3) FROM sale
=> tea/éclair/tea/jam/tea|éclair/tea/jam|1,2,3,4,5,6,7|éclairteatea
SELECT CAST(array_agg(price ORDER BY id DESC) FILTER (WHERE id BETWEEN 4 AND 6) AS VARCHAR), CAST(list(DISTINCT shop ORDER BY shop) AS VARCHAR), array_agg(id) FILTER (WHERE id < 0) IS NULL FROM sale
=> [3.52, NULL, 1.20]|[north, south, NULL]|true

-- Quantiles and frequencies
SELECT shop, median(id), median(price), median(weight), median(item), CAST(median(sold) AS VARCHAR) FROM sale GROUP BY shop ORDER BY shop
=> north|3.5|3.51|4.0|tea|2024-02-29 00:00:00; south|3.5|2.00|1.125|jam|2024-01-04 12:00:00; NULL|7.0|NULL|NULL|NULL|NULL
SELECT quantile_cont(price, 0.9), quantile_cont(-price, 0.9), quantile_disc(price, 0.9), quantile_disc(sold, 0), quantile_disc(item, 1), CAST(median(wait) AS VARCHAR) FROM sale
=> 7.40|-1.52|9.99|2024-01-01|éclair|13:30:00
SELECT CAST(quantile_cont(id, [0.75, 0, 0.25]) AS VARCHAR), CAST(quantile_disc(item, [0.2, 0.4, 0.5]) AS VARCHAR), approx_quantile(id, 0.5) FROM sale
=> [5.5, 1.0, 2.5]|[jam, tea, tea]|4
SELECT quantile_disc(n, 0.1), quantile_disc(n, 0.7) FROM generate_series(1, 30) t(n)
=> 3|21
SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY id DESC), percentile_disc(0.25) WITHIN GROUP (ORDER BY id DESC), mode() WITHIN GROUP (ORDER BY id DESC), mode() WITHIN GROUP (ORDER BY id) FROM sale
=> 5.5|6|7|1
SELECT mode(item), CAST(histogram(item) AS VARCHAR), approx_count_distinct(item), median(DISTINCT id / 4), median(id) FILTER (WHERE paid) FROM sale
=> tea|{jam=1, tea=3, éclair=1}|3|0.5|3.5
