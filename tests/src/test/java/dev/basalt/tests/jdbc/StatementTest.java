package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.memory.MemoryBudget;
import java.lang.ref.WeakReference;
import java.sql.BatchUpdateException;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class StatementTest extends JdbcTestBase {
  @Test
  void reportsOneOutcomeAndThenNone() throws SQLException {
    assertThat(statement.execute("CREATE TABLE t (n INTEGER)")).isFalse();
    assertThat(statement.executeLargeUpdate("INSERT INTO t VALUES (1), (2)")).isEqualTo(2);
    assertThat(statement.getResultSet()).isNull();
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);

    assertThat(statement.execute("-- a comment first\nSELECT n FROM t;")).isTrue();
    ResultSet result = statement.getResultSet();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(result.isClosed()).isTrue();
  }

  @Test
  void theWrongKindOfStatementDoesNotRun() throws SQLException {
    assertFails("07005", () -> statement.executeQuery("CREATE TABLE t (n INTEGER)"));
    assertFails("42P01", () -> rows("SELECT * FROM t"));
    assertFails("07003", () -> statement.executeUpdate("SELECT 1"));
  }

  @Test
  void errorsHaveTheirSubclassAndLeaveTheStatementUsable() throws SQLException {
    statement.execute("CREATE TABLE t (n INTEGER NOT NULL)");
    statement.execute("INSERT INTO t VALUES (0)");
    assertFails("42601", () -> statement.execute("SELEC 1"))
        .isInstanceOf(SQLSyntaxErrorException.class);
    assertFails("22012", () -> statement.executeQuery("SELECT 1 / n FROM t"))
        .isInstanceOf(SQLDataException.class);
    assertFails("23502", () -> statement.execute("INSERT INTO t VALUES (NULL)"))
        .isInstanceOf(SQLIntegrityConstraintViolationException.class);
    assertThat((Object) statement.getWarnings()).isNull();
    assertThat(row("SELECT count(*) FROM t").getInt(1)).isEqualTo(1);
  }

  @Test
  void aLateErrorNeverLooksLikeTheEnd() throws SQLException {
    ResultSet result =
        statement.executeQuery("SELECT 1 / (n - 5000000) FROM generate_series(1, 5000000) g(n)");
    assertFails("22012", () -> count(result));
    assertFails("22012", result::next);
    assertThat(memory().used()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2047, 2048, 2049, 10_000})
  void maxRowsEndsTheQuery(int maxRows) throws SQLException {
    statement.setMaxRows(maxRows);
    List<String> rows = rows(statement.executeQuery(ENDLESS_ROWS));
    assertThat(rows).hasSize(maxRows).endsWith(String.valueOf(maxRows));
    assertThat(memory().used()).isZero();
  }

  @Test
  void maxRowsLimitsReportsButNotInserts() throws SQLException {
    statement.setMaxRows(2);
    assertThat(rows(statement.executeQuery("SHOW SETTINGS"))).hasSize(2);
    assertThat(
            statement.executeUpdate("CREATE TABLE t AS SELECT n FROM generate_series(1, 5) g(n)"))
        .isEqualTo(5);
  }

  @Test
  void openResultsAreIndependentAndKeepTheirSnapshot() throws SQLException {
    statement.execute("CREATE TABLE t AS SELECT n FROM generate_series(1, 50000) g(n)");
    ResultSet first = connection.createStatement().executeQuery("SELECT n FROM t");
    ResultSet second = connection.createStatement().executeQuery("SELECT -n FROM t");
    statement.execute("INSERT INTO t VALUES (0)");
    statement.execute("DROP TABLE t");
    long expected = 0;
    while (first.next() && second.next()) {
      expected++;
      assertThat(new long[] {first.getLong(1), second.getLong(1)})
          .containsExactly(expected, -expected);
    }
    assertThat(expected).isEqualTo(50_000);
  }

  @Test
  void everyWayOfLeavingAResultFreesItsMemory() throws SQLException {
    ResultSet result = row(SORTED);
    assertThat(memory().used()).isPositive();
    result.close();
    assertThat(memory().used()).isZero();

    count(row(SORTED));
    assertThat(memory().used()).isZero();

    row(SORTED);
    statement.execute("SHOW SETTINGS");
    assertThat(memory().used()).isZero();

    row(SORTED);
    statement.close();
    assertThat(memory().used()).isZero();
    assertFails("55000", () -> statement.execute("SELECT 1"));
  }

  @Test
  void anAbandonedResultIsFreedByALaterStatement() throws SQLException {
    WeakReference<ResultSet> abandoned =
        new WeakReference<>(connection.createStatement().executeQuery(SORTED));
    for (int attempt = 0; attempt < 100 && memory().used() > 0; attempt++) {
      System.gc();
      statement.execute("SHOW STORAGE");
    }
    assertThat(abandoned.get()).isNull();
    assertThat(memory().used()).isZero();
  }

  @Test
  void closeOnCompletionWaitsForTheClient() throws SQLException {
    statement.closeOnCompletion();
    row("SELECT 1");
    ResultSet second = row("SELECT 2");
    assertThat(statement.isClosed()).isFalse();
    second.close();
    assertThat(statement.isClosed()).isTrue();
  }

  @Test
  void cancelStopsOnlyItsOwnExecution() throws SQLException {
    ResultSet other = connection.createStatement().executeQuery(SORTED);
    ResultSet cancelled = row(ENDLESS_ROWS);
    statement.cancel();
    assertFails("57014", () -> count(cancelled)).isNotInstanceOf(SQLTimeoutException.class);
    assertThat(count(other)).isEqualTo(100_000);

    statement.cancel();
    assertThat(row("SELECT 5").getInt(1)).isEqualTo(5);
  }

  @Test
  void cancelFromAnotherThreadUndoesAnInsert() throws Exception {
    statement.execute("CREATE TABLE t (n BIGINT)");
    CompletableFuture<Object> outcome =
        inBackground(() -> statement.execute("INSERT INTO t SELECT 1 UNION ALL " + ENDLESS_WORK));
    // A cancel that comes before the execution has begun is rightly ignored.
    while (!outcome.isDone()) {
      statement.cancel();
      Thread.onSpinWait();
    }
    assertThat(((SQLException) outcome.get()).getSQLState()).isEqualTo("57014");
    assertThat(row("SELECT count(*) FROM t").getInt(1)).isZero();
  }

  @Test
  void closingTheConnectionStopsARunningQuery() throws Exception {
    MemoryBudget memory = memory();
    ResultSet result = row(ENDLESS_ROWS);
    CompletableFuture<Object> outcome = inBackground(() -> count(result));
    connection.close();
    assertThat(memory.used()).isZero();
    assertThat(((SQLException) outcome.get()).getSQLState()).isIn("57014", "55000");
  }

  @Test
  void aTimeoutLeavesTheStatementUsable() throws SQLException {
    statement.setQueryTimeout(1);
    assertFails("57014", () -> statement.executeQuery(ENDLESS_WORK))
        .isInstanceOf(SQLTimeoutException.class);
    assertThat(memory().used()).isZero();
    statement.setQueryTimeout(0);
    assertThat(row("SELECT 5").getInt(1)).isEqualTo(5);
  }

  @Test
  void aBatchOfStatementsStopsAtItsFirstFailure() throws SQLException {
    statement.addBatch("CREATE TABLE t (n INTEGER NOT NULL)");
    statement.addBatch("INSERT INTO t VALUES (1), (2)");
    statement.addBatch("INSERT INTO t VALUES (NULL)");
    statement.addBatch("INSERT INTO t VALUES (3)");
    assertFails("23502", statement::executeBatch)
        .isInstanceOfSatisfying(
            BatchUpdateException.class, e -> assertThat(e.getUpdateCounts()).containsExactly(0, 2));
    assertThat(statement.executeBatch()).isEmpty();
    assertThat(rows("SELECT n FROM t")).containsExactly("1", "2");
  }

  private static long count(ResultSet result) throws SQLException {
    long count = 0;
    while (result.next()) {
      count++;
    }
    return count;
  }

  /** Completes with what the work returns or throws. */
  private static CompletableFuture<Object> inBackground(Callable<Object> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return work.call();
          } catch (Exception e) {
            return e;
          }
        });
  }
}
