package dev.basalt.tests.disk;

import static dev.basalt.tests.disk.Databases.assertFails;
import static dev.basalt.tests.disk.Databases.open;
import static dev.basalt.tests.disk.Databases.query;
import static dev.basalt.tests.disk.Databases.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What two connections may and may not do at once. */
class ConcurrencyTest {
  @TempDir Path folder;
  private Connection first;
  private Connection second;

  @BeforeEach
  void connect() throws SQLException {
    first = open(folder);
    second = open(folder);
    run(
        first,
        "CREATE SCHEMA s",
        "CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER)",
        "INSERT INTO t VALUES (1, 0), (2, 0)",
        "CREATE TABLE u (n INTEGER)");
  }

  @AfterEach
  void disconnect() throws SQLException {
    first.close();
    second.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          UPDATE t SET n = 1 WHERE id = 1 # UPDATE t SET n = 2 WHERE id = 1
          DELETE FROM t WHERE id = 1      # UPDATE t SET n = 2
          TRUNCATE t                      # DELETE FROM t WHERE id = 2
          INSERT INTO t VALUES (3, 1)     # INSERT INTO t VALUES (3, 2)
          INSERT INTO t VALUES (3, 1)     # UPDATE t SET id = 3 WHERE id = 2
          INSERT INTO t VALUES (3, 1)     # DROP TABLE t
          INSERT INTO t VALUES (3, NULL)  # ALTER TABLE t ALTER COLUMN n SET NOT NULL
          INSERT INTO u VALUES (1), (1)   # CREATE UNIQUE INDEX i ON u (n)
          INSERT INTO t VALUES (3, 1)     # ALTER TABLE t RENAME TO v
          CREATE TABLE v (a INTEGER)      # CREATE VIEW v AS SELECT 1
          CREATE TABLE s.v (a INTEGER)    # DROP SCHEMA s
          CREATE SCHEMA x                 # CREATE SCHEMA X
          CREATE INDEX i ON t (n)         # CREATE INDEX i ON u (n)
          """)
  void failsTheLaterOfTwoThatConflict(String one, String other) throws SQLException {
    for (List<String> order : List.of(List.of(one, other), List.of(other, one))) {
      run(first, "BEGIN", order.get(0));
      run(second, "BEGIN", "CREATE TABLE marker (a INTEGER)", order.get(1));
      run(first, "COMMIT", "CHECKPOINT");
      assertFails("40001", () -> run(second, "COMMIT"));
      assertFails("42P01", () -> query(second, "SELECT * FROM marker"));
      disconnect();
      folder = folder.resolve("again");
      connect();
    }
  }

  @Test
  void commitsTwoThatTouchDifferentRowsAcrossACheckpoint() throws SQLException {
    run(first, "BEGIN", "DELETE FROM t WHERE id = 1", "INSERT INTO t VALUES (3, 1)");
    run(second, "BEGIN", "UPDATE t SET n = 2 WHERE id = 2", "INSERT INTO t VALUES (4, 2)");
    run(first, "COMMIT", "CHECKPOINT");
    assertThat(query(second, "SELECT * FROM t ORDER BY id")).isEqualTo("1|0; 2|2; 4|2");
    run(second, "COMMIT");
    assertThat(query(first, "SELECT * FROM t ORDER BY id")).isEqualTo("2|2; 3|1; 4|2");
  }

  @Test
  void keepsEachConnectionsDefinitionsAndPlansApart() throws SQLException {
    run(first, "BEGIN", "ALTER TABLE t DROP COLUMN n");
    run(second, "BEGIN", "ALTER TABLE t ADD COLUMN m INTEGER DEFAULT 9");
    assertThat(query(first, "SELECT * FROM t")).isEqualTo("1; 2");
    assertThat(query(second, "SELECT * FROM t")).isEqualTo("1|0|9; 2|0|9");
    run(first, "ROLLBACK", "CREATE TEMP TABLE t AS SELECT 'mine'");
    run(second, "ROLLBACK");
    assertThat(query(first, "SELECT * FROM t")).isEqualTo("mine");
    assertThat(query(second, "SELECT * FROM t")).isEqualTo("1|0; 2|0");
  }

  @Test
  void leavesATransactionUsableAfterAFailedStatement() throws SQLException {
    run(first, "BEGIN", "INSERT INTO t VALUES (3, 0)");
    run(second, "UPDATE t SET n = 5 WHERE id = 1");
    assertFails("23505", () -> run(first, "INSERT INTO t VALUES (4, 0), (3, 0)"));
    assertFails("22012", () -> run(first, "UPDATE t SET n = 1 / (id - 3)"));
    assertFails("40001", () -> run(first, "DELETE FROM t"));
    run(first, "COMMIT");
    assertThat(query(second, "SELECT * FROM t ORDER BY id")).isEqualTo("1|5; 2|0; 3|0");
  }

  @Test
  void rollsBackWhatAClosedConnectionLeftOpen() throws SQLException {
    run(first, "BEGIN", "DELETE FROM t");
    first.close();
    assertThat(query(second, "SELECT count(*) FROM t")).isEqualTo("2");
  }

  @Test
  void neverShowsAConflictToAStatementThatCommitsByItself() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    Callable<Boolean> job =
        () -> {
          try (Connection connection = open(folder)) {
            for (int round = 0; round < 30; round++) {
              run(
                  connection,
                  "UPDATE t SET n = n + 1",
                  "CREATE TABLE IF NOT EXISTS t" + round + " (a INTEGER)",
                  "CREATE OR REPLACE TABLE u AS SELECT 1 AS n",
                  "INSERT INTO u VALUES (2)");
            }
          }
          return true;
        };
    for (Future<Boolean> done : threads.invokeAll(List.of(job, job, job))) {
      done.get();
    }
    threads.shutdown();
    assertThat(query(first, "SELECT n FROM t")).isEqualTo("90; 90");
  }
}
