-- What "logged" holds besides. The values are those of changes.sql.
SELECT * FROM later.notes ORDER BY id
=> 1|one; 2|second
SELECT count(*) FROM (SELECT * FROM later.copy INTERSECT SELECT * FROM every_type) AS both_tables
=> 3
SELECT total FROM later.total
=> 70392
SELECT count(*) FROM still_empty
=> 0
SELECT * FROM empty
=> error 42P01
CREATE TABLE brief.t (a INTEGER)
=> error 3F000
INSERT INTO later.notes VALUES (2, 'again')
=> error 23505
