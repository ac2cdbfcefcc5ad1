-- MERGE.
CREATE TABLE stock (id INTEGER PRIMARY KEY, n INTEGER NOT NULL DEFAULT 1, note VARCHAR DEFAULT 'new')
INSERT INTO stock VALUES (1, 10, 'a'), (2, 20, 'b'), (3, 30, 'c'), (4, 40, 'd')
CREATE TABLE moves (id INTEGER, n INTEGER)
INSERT INTO moves VALUES (1, 5), (2, -20), (3, 0), (5, 50), (6, 0)

-- A row takes the first clause that holds
MERGE INTO stock s USING moves m ON s.id = m.id WHEN MATCHED AND m.n = 0 THEN DO NOTHING WHEN MATCHED AND s.n + m.n = 0 THEN DELETE WHEN MATCHED THEN UPDATE SET n = s.n + m.n WHEN NOT MATCHED AND m.n > 0 THEN INSERT (id, n) VALUES (m.id, m.n)
=> 3
SELECT * FROM stock ORDER BY id
=> 1|15|a; 3|30|c; 4|40|d; 5|50|new

-- DEFAULT
MERGE INTO stock USING moves ON stock.id = moves.id WHEN MATCHED AND moves.n = 0 THEN UPDATE SET note = DEFAULT WHEN MATCHED THEN UPDATE SET n = stock.n / (moves.n + 1) WHEN NOT MATCHED AND moves.n <> 0 THEN INSERT VALUES (moves.id, 100 / (moves.n - 1), 'x') WHEN NOT MATCHED BY TARGET THEN INSERT VALUES (moves.id, DEFAULT, DEFAULT)
=> 5
SELECT * FROM stock ORDER BY id
=> 1|2|a; 2|-4|x; 3|30|new; 4|40|d; 5|0|new; 6|1|new

-- BY SOURCE, where a source row may be all NULL
MERGE INTO stock USING (VALUES (1), (NULL)) k (id) ON stock.id = coalesce(k.id, 2) WHEN NOT MATCHED BY SOURCE AND n <= 1 THEN DELETE WHEN NOT MATCHED BY SOURCE THEN UPDATE SET n = n + 1
=> 4
SELECT id, n FROM stock ORDER BY id
=> 1|2; 2|-4; 3|31; 4|41
WITH wanted AS (SELECT id, n FROM moves WHERE n >= 0) MERGE INTO stock USING wanted w ON w.id = stock.id WHEN MATCHED THEN UPDATE SET (n, note) = (w.n, 'kept') WHEN NOT MATCHED THEN INSERT (n, id) VALUES (w.n, w.id) WHEN NOT MATCHED BY SOURCE THEN DELETE
=> 6
SELECT * FROM stock ORDER BY id
=> 1|5|kept; 3|0|kept; 5|50|new; 6|0|new

-- The source's columns as they are
MERGE INTO stock USING (VALUES (1, 11, 'p'), (7, 77, 'q')) v (id, n, note) USING (id) WHEN MATCHED THEN UPDATE WHEN NOT MATCHED THEN INSERT
=> 2
MERGE INTO stock USING (SELECT 88 AS n, 8 AS id) v ON v.id = stock.id WHEN NOT MATCHED THEN INSERT BY NAME
=> 1
SELECT * FROM stock WHERE id IN (1, 7, 8) ORDER BY id
=> 1|11|p; 7|77|q; 8|88|new

-- A source that is empty, a join, or the target itself
MERGE INTO stock USING (SELECT * FROM moves WHERE false) m ON m.id = stock.id WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT (id) VALUES (m.id)
=> 0
MERGE INTO stock USING moves a JOIN moves b ON b.id = a.id + 1 ON stock.id = a.id WHEN MATCHED THEN UPDATE SET n = b.n
=> 2
MERGE INTO stock t USING stock s ON t.id = s.id + 1 WHEN MATCHED THEN UPDATE SET n = s.n + (SELECT count(*) FROM stock) WHEN NOT MATCHED THEN INSERT (id) VALUES (s.id + 1)
=> 6
SELECT id, n FROM stock ORDER BY id
=> 1|-20; 2|1; 3|0; 4|1; 5|0; 6|6; 7|6; 8|83; 9|1
MERGE INTO stock USING (VALUES (7), (100)) v (low) ON stock.id > low WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT (id) VALUES (low) WHEN NOT MATCHED BY SOURCE AND n = 1 THEN DELETE
=> 5
MERGE INTO stock USING moves ON stock.id = moves.id WHEN MATCHED THEN DO NOTHING
=> 0

-- A failure changes nothing
MERGE INTO stock USING (VALUES (50), (50)) v (k) ON id = k WHEN NOT MATCHED THEN INSERT (id) VALUES (k)
=> error 23505
MERGE INTO stock USING (VALUES (1), (50)) v (k) ON id = k WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT DEFAULT VALUES
=> error 23502
MERGE INTO stock USING moves ON stock.id = moves.id WHEN MATCHED THEN UPDATE SET n = n
=> error 42702
MERGE INTO stock USING moves ON stock.id = moves.id WHEN NOT MATCHED BY SOURCE THEN UPDATE SET n = moves.n
=> error 42P01
MERGE INTO stock USING moves ON stock.id = moves.id WHEN NOT MATCHED THEN INSERT VALUES (1, 2)
=> error 42601
MERGE INTO stock USING moves ON stock.id = moves.id WHEN NOT MATCHED THEN INSERT
=> error 42601
MERGE INTO stock USING moves ON stock.id = moves.id WHEN MATCHED THEN DELETE WHEN MATCHED AND true THEN DELETE
=> error 42601
MERGE INTO stock USING moves ON stock.id = moves.id
=> error 42601
SELECT id, n FROM stock ORDER BY id
=> 1|-20; 3|0; 5|0; 6|6; 7|6; 100|1
