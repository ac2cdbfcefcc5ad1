-- Text, where DuckDB gives the same answers.
SELECT lpad('é', 4, 'añ'), lpad('hello', 2, 'x'), lpad('a', -1, 'x'), rpad('😀', 3, '😎'), rpad('', 3, 'abcd'), lpad(NULL, 2, 'x')
=> añaé|he||😀😎😎|abc|NULL
SELECT repeat('é', 3), repeat('a', 0), repeat('a', -2), repeat('', 2000000000), reverse('a😀b'), reverse('')
=> ééé||||b😀a|
SELECT ascii('A'), ascii(''), ascii('😀'), unicode(''), ord('é'), chr(128512), bit_length('é'), strlen('😀')
=> 65|0|128512|-1|233|😀|16|4
SELECT chr(55296)
=> error 22023
SELECT chr(-1)
=> error 22023
SELECT translate('héllo', 'éll', 'ELx'), translate('abc', 'b', ''), translate('abc', '', 'x'), translate('a😀', '😀a', 'bé'), strip_accents('Łódź é ø 한'), nfc_normalize('e' || chr(769)) = 'é'
=> hELLo|ac|abc|éb|Łodz e ø 한|true
SELECT upper('ⱥéß1') = upper('ⱥ') || 'É' || upper('ß') || '1', lower('ȺİÉ𐐀'), length(upper(repeat('é', 9000)))
=> true|ⱥié𐐨|9000
SELECT split_part('a,b,c', ',', 2), split_part('a,b,c', ',', 4), split_part('a,b,c', ',', -3), split_part('a,b,c', ',', -4), split_part('a,', ',', -1), split_part('a,', ',', -2), split_part('aaa', 'aa', -1), split_part('', ',', 1), split_part('a→b', '→', 2)
=> b||a|||a|a||b
SELECT string_split('a,,b,', ','), string_split('', ','), string_split('a😀', ''), string_split('a,b', NULL), string_split(NULL, ','), string_split('a<>b', '<>'), string_to_array('a b', ' ')
=> [a, '', b, '']|['']|[a, 😀]|['a,b']|NULL|[a, b]|[a, b]
SELECT concat_ws('-', NULL, 'a', NULL, '', 1.5), concat_ws(NULL, 'a'), concat_ws('-', NULL)
=> a--1.5|NULL|
SELECT contains('abc', ''), contains('abc', 'bd'), contains(NULL::VARCHAR, 'a'), ends_with('aé', 'é'), suffix('a', 'ba'), prefix('ab', ''), instr('a😀b', 'b')
=> true|false|NULL|true|false|true|3
SELECT md5(''), md5('é'), sha1(''), sha256('é'), md5('a'::BLOB), octet_length('ab'::BLOB || 'c'::BLOB)
=> d41d8cd98f00b204e9800998ecf8427e|66ddcd97cfdeabb2f6fb8a999b4bc76f|da39a3ee5e6b4b0d3255bfef95601890afd80709|4a99557e4033c3539de2eb65472017cad5f9557f7a0625a09f1c3f6e2ba69c4c|0cc175b9c0f1b6a831c399e269772661|3
SELECT levenshtein('', 'abc'), levenshtein('flaw', 'lawn'), hamming('abc', 'abd'), round(jaro_similarity('dixon', 'dicksonx'), 6), round(jaro_winkler_similarity('dixon', 'dicksonx'), 6), jaro_similarity('a', 'b')
=> 3|2|1|0.766667|0.813333|0.0
SELECT hamming('ab', 'a')
=> error 22023
SELECT url_encode('a b/é~*'), url_decode('a+b%20c%2'), url_decode('%C3%A9')
=> a%20b%2F%C3%A9~%2A|a+b c%2|é
SELECT url_decode('%FF')
=> error 22021

-- Templates
SELECT format('{} {}', 'a', 1), format('{1}{0}', 'a', 'b'), format('{{{}}}', TRUE), format('{}', NULL), format('{}%', 5), format('{}', DATE '2020-01-02'), format('{}', 1e20)
=> a 1|ba|{true}|NULL|5%|2020-01-02|1e+20
SELECT format('{:>5}/{:<5}/{:*^5}', 'é', 1, 'a'), format('{:05d}/{:+d}/{:,}/{:x}/{:#b}', -42, 3, 1234567, 255, 5), format('{:.2f}/{:,.1f}/{:e}/{:g}/{:.3}', 2.675::DOUBLE, 1234.56::DOUBLE, 1234.5::DOUBLE, 1234567::DOUBLE, 1.23456::DOUBLE)
=>     é/1    /**a**|-0042/+3/1,234,567/ff/0b101|2.67/1,234.6/1.234500e+03/1.23457e+06/1.23
SELECT printf('%5s/%-5s/%.2s/%c/%%', 'a', 'b', 'xyz', 65), printf('%d/%5d/%-5d/%05d/%+d/%,d', 1, 2, 3, -4, 5, -1234567), printf('%x/%X/%o/%#x/%x', 255, 255, 8, 255, -1), printf('%2$s %1$s', 'a', 'b'), printf('%s', NULL)
=>     a/b    /xy/A/%|1/    2/3    /-0004/+5/-1,234,567|ff/FF/10/0xff/ffffffffffffffff|b a|NULL
SELECT printf('%f/%.0f/%.1f/%8.3f/%e', 1.5::DOUBLE, 3.5::DOUBLE, 0.25::DOUBLE, -3.14159::DOUBLE, 0::DOUBLE), printf('%g/%g/%g/%g/%G', 0.0001::DOUBLE, 0.00001::DOUBLE, 100000::DOUBLE, 999999.5::DOUBLE, 1e-10), printf('%f/%f', 'inf'::DOUBLE, 'nan'::DOUBLE)
=> 1.500000/4/0.2/  -3.142/0.000000e+00|0.0001/1e-05/100000/1e+06/1E-10|inf/nan
SELECT format('{} {}', 1)
=> error 22023
SELECT format('{', 1)
=> error 22023
SELECT printf('%d', 'a')
=> error 22023
SELECT printf('%d %d', 1)
=> error 22023

-- Patterns that are columns
CREATE TABLE pairs (n INTEGER, a VARCHAR, b VARCHAR)
INSERT INTO pairs VALUES (1, 'Éa😀a', 'a'), (2, 'abc', '_B%'), (3, '', ''), (4, NULL, '%'), (5, 'a', 'aa'), (6, 'ÉTÉ', '%é'), (7, 'xy', NULL)
SELECT a LIKE b, a ILIKE b, contains(a, b), starts_with(a, b), ends_with(a, b), instr(a, b), replace(a, b, '-') FROM pairs ORDER BY n
=> false|false|true|false|true|2|É-😀-; false|true|false|false|false|0|abc; true|true|true|true|true|1|; NULL|NULL|NULL|NULL|NULL|NULL|NULL; false|false|false|false|false|0|a; false|true|false|false|false|0|ÉTÉ; NULL|NULL|NULL|NULL|NULL|NULL|NULL
