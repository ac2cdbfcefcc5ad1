-- Filters on text that is long and plentiful enough to be compressed. Row i has the (i % 7)th colour and the (i % 11)th animal.
CREATE TABLE notes (i BIGINT, note VARCHAR)
INSERT INTO notes SELECT i, CASE WHEN i % 100 = 99 THEN NULL ELSE 'the ' || ['red', 'green', 'blue', 'żółty', '100%', 'a_b', 'grey'][i % 7 + 1] || ' and rather unhurried ' || ['cat', 'dog', 'emu', 'fox', 'gnu', 'hen', 'owl', 'pig', 'ram', 'yak', 'green'][i % 11 + 1] || ' wanders slowly home to number ' || i END FROM range(1540) t(i)
=> 1540
SELECT count(*) FROM notes WHERE note LIKE '%green%'
=> 336
SELECT count(*) FROM notes WHERE note NOT LIKE '%green%'
=> 1189
SELECT count(*) FROM notes WHERE note LIKE '%blue%fox%'
=> 20
SELECT count(*) FROM notes WHERE note LIKE '%fox%blue%'
=> 0
SELECT count(*) FROM notes WHERE note NOT LIKE '%fox%blue%'
=> 1525
SELECT count(*) FROM notes WHERE note NOT LIKE '%unhurried%'
=> 0
SELECT i FROM notes WHERE note NOT LIKE '%green%' AND i BETWEEN 96 AND 101 ORDER BY i
=> 96; 97; 100; 101
SELECT count(*) FROM notes WHERE note LIKE 'the ż_łty%'
=> 218
SELECT count(*) FROM notes WHERE note LIKE '%100!% and%' ESCAPE '!'
=> 218
SELECT count(*) FROM notes WHERE note ILIKE '%GREEN%'
=> 336
SELECT i FROM notes WHERE note = 'the red and rather unhurried cat wanders slowly home to number 77'
=> 77
SELECT count(*) FROM notes WHERE NOT (note = 'the red and rather unhurried cat wanders slowly home to number 77')
=> 1524
SELECT i FROM notes WHERE ends_with(note, 'number 153')
=> 153
SELECT count(*) FROM notes WHERE starts_with(note, 'green')
=> 0
SELECT count(*) FROM notes WHERE contains(note, '0the ')
=> 0
SELECT count(*) FROM notes WHERE contains('the red and rather unhurried cat wanders slowly home to number 0, at last', note)
=> 1
SELECT count(*) FROM notes WHERE note LIKE 'the gre%'
=> 435
SELECT count(*) FROM notes WHERE note NOT LIKE '%7'
=> 1371
SELECT count(*) FROM notes WHERE note LIKE 'the red'
=> 0
SELECT count(*) FROM notes WHERE note LIKE 'the red_'
=> 0
SELECT count(*) FROM notes WHERE note LIKE '%number 1%1'
=> 65
SELECT count(*) FROM notes WHERE note LIKE '%%'
=> 1525
SELECT count(*) FROM notes WHERE note = ''
=> 0
SELECT i FROM notes WHERE note LIKE '%red and rather unhurried cat wanders slowly home to number 15%'
=> 154
SELECT i FROM notes WHERE note LIKE '%red and rather unhurried cat wanders slowly home to number 77'
=> 77
DELETE FROM notes WHERE note NOT LIKE '%blue%fox%'
=> 1505
SELECT count(*), count(note) FROM notes WHERE i >= 0
=> 35|20

-- Integers with a common step, and integers that climb.
CREATE TABLE readings (id BIGINT, cents BIGINT, kind BIGINT)
INSERT INTO readings SELECT 1000000 + i, CASE WHEN i % 10 <> 9 THEN 100 * (i % 50) - 1000 END, i * 7 % 3000 FROM range(6000) t(i)
=> 6000
SELECT count(*) FROM readings WHERE cents BETWEEN -150 AND 150
=> 240
SELECT count(*) FROM readings WHERE cents BETWEEN 1 AND 99
=> 0
SELECT count(*) FROM readings WHERE cents IN (-1000, 50, 200)
=> 240
SELECT count(*), min(id), max(id) FROM readings WHERE id > 1000127 AND id <= 1004096
=> 3969|1000128|1004096
SELECT id FROM readings WHERE kind IN (7, 14, 700) ORDER BY id
=> 1000001; 1000002; 1000100; 1003001; 1003002; 1003100
