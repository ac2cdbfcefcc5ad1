CREATE TABLE shop (id INTEGER NOT NULL, name VARCHAR, price DECIMAL(5,2))
COPY shop FROM '{here}/files/shops.csv' (FORMAT csv, HEADER true)
=> 3
COPY shop FROM '{here}/files/shops.psv' (FORMAT csv, DELIMITER '|', HEADER false)
=> 2
SELECT * FROM shop
=> 1|Oslo, "Nord"|1.50; 2|NULL|NULL; 3|Århus|0.07; 4|Porto|2.25; 5|Łódź|3.00

-- A bad file is named with its line, and adds no row
COPY shop FROM '{here}/files/bad-number.csv' (FORMAT csv, HEADER false)
=> error 22P02 line 3
COPY shop FROM '{here}/files/extra-field.csv' (FORMAT csv, HEADER false)
=> error 22P04 line 2
COPY shop FROM '{here}/files/no-id.csv' (FORMAT csv, HEADER false)
=> error 23502 no-id.csv
COPY shop FROM '{here}/files/overflow.csv' (FORMAT csv, HEADER false)
=> error 22003 line 2
COPY shop FROM '{here}/files/open-quote.csv' (FORMAT csv, HEADER false)
=> error 22P04 open-quote.csv
COPY shop FROM '{here}/files/absent.csv' (FORMAT csv, HEADER false)
=> error 58P01 absent.csv
COPY shop FROM '{here}/files/shops.csv' (FORMAT csv, NO_SUCH_OPTION true)
=> error
COPY shop (nope) FROM '{here}/files/numbers.csv' (FORMAT csv, HEADER false)
=> error 42703
COPY nowhere FROM '{here}/files/numbers.csv' (FORMAT csv, HEADER false)
=> error 42P01
SELECT count(*) FROM shop
=> 5

-- Columns that the file lacks are NULL
COPY shop (id) FROM '{here}/files/numbers.csv' (FORMAT csv, HEADER false)
=> 3
SELECT count(*), count(name), sum(id) FROM shop
=> 8|4|21
