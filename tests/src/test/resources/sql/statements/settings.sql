-- Names and values
SET engine = 'auto'
SET ENGINE = 'CPU'
SET threads = 3
RESET threads
SET memory_limit = '1.5 GiB'
SET memory_limit = '40%'
RESET memory_limit
SET thread = 2
=> error 42704 threads
RESET nothing_of_the_kind
=> error 42704
SET threads = 0
=> error 22023 from 1 to
SET threads = 'many'
=> error 22023
SET engine = 'quantum'
=> error 22023 cpu, gpu, auto, spark
SET memory_limit = '12 parsecs'
=> error 22023
SET memory_limit = '101%'
=> error 22023
SET temp_directory = '{here}/no such folder'
=> error 22023
SET disabled_optimizers = 'no_such_rule'
=> error 22023

-- A setting whose feature is missing takes only its default
SET device = 0
SET device = 1
=> error HYC00
SET spark_master = 'local'
=> error HYC00
SET trace = 'trace.json'
=> error HYC00

-- Fallback
SET engine = 'spark'
SELECT 1
=> 1
SET fallback = 'raise'
SELECT 1
=> error HYC00 spark
RESET engine
SELECT 2
=> 2

-- memory_limit
SET memory_limit = '1MB'
SELECT length(string_agg(repeat('x', 100000) || n)) FROM generate_series(1, 100) t(n)
=> error 53200 memory_limit
RESET memory_limit

-- read_only
CREATE TABLE t (n INTEGER)
CREATE VIEW v AS SELECT n FROM t
SET read_only = true
INSERT INTO t VALUES (1)
=> error 25006
COPY t FROM '{here}/files/numbers.csv' (FORMAT csv, HEADER false)
=> error 25006
CREATE TABLE u (n INTEGER)
=> error 25006
CREATE TABLE u AS SELECT 1 AS n
=> error 25006
CREATE VIEW w AS SELECT 1 AS n
=> error 25006
DROP VIEW v
=> error 25006
DROP TABLE t
=> error 25006
SHUTDOWN
=> error 25006
SELECT count(*) FROM v
=> 0
SET read_only = false
COPY t FROM '{here}/files/numbers.csv' (FORMAT csv, HEADER false)
=> 3

-- file_access, whose errors do not tell whether a path exists
SET file_access = false
COPY t FROM '{here}/files/numbers.csv' (FORMAT csv, HEADER false)
=> error 42501 file_access
COPY t FROM '{here}/files/absent.csv' (FORMAT csv, HEADER false)
=> error 42501
SET temp_directory = '{here}'
=> error 42501
SET temp_directory = '{here}/no such folder'
=> error 42501
RESET temp_directory
=> error 42501
SET file_access = true
=> error 42501
RESET file_access
=> error 42501
SET file_access = false
SELECT sum(n) FROM t
=> 6
