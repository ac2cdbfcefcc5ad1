-- Made the folder "logged" out of "checkpointed": every part of a log's record, and no checkpoint.
CREATE SCHEMA brief
CREATE SCHEMA later
CREATE TABLE later.notes (id INTEGER PRIMARY KEY, note VARCHAR)
INSERT INTO later.notes VALUES (1, 'gone'), (2, 'gone')
DELETE FROM later.notes
INSERT INTO later.notes VALUES (1, 'one'), (2, 'two'), (3, 'three')
BEGIN
UPDATE later.notes SET note = 'second' WHERE id = 2
DELETE FROM later.notes WHERE id = 3
CREATE TABLE later.copy AS SELECT * FROM every_type
COMMIT
ALTER TABLE "Shop".bulk ADD COLUMN added INTEGER DEFAULT 8
CREATE VIEW later.total AS SELECT sum(added) AS total FROM "Shop".bulk
ALTER TABLE empty RENAME TO still_empty
DROP SCHEMA brief
BEGIN
DELETE FROM every_type
