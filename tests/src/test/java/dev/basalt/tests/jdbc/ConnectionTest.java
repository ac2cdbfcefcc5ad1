package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.driver.session.Session;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class ConnectionTest extends JdbcTestBase {
  @Test
  void privateDatabasesAreApart() throws SQLException {
    statement.execute("CREATE TABLE t (n INTEGER)");
    try (Connection other = DriverManager.getConnection("jdbc:basalt:")) {
      assertFails("42P01", () -> rows(other, "SELECT * FROM t"));
    }
  }

  @Test
  void aNamedDatabaseLivesUntilShutdown() throws SQLException {
    String url = "jdbc:basalt:mem:lives";
    try (Connection first = DriverManager.getConnection(url)) {
      first.createStatement().execute("CREATE TABLE t AS SELECT 7 AS n");
    }
    try (Connection second = DriverManager.getConnection(url);
        Connection third = DriverManager.getConnection(url)) {
      MemoryBudget memory = second.unwrap(Session.class).database().memory();
      assertThat(rows(second, "SELECT n FROM t")).containsExactly("7");
      Statement reader = second.createStatement();
      ResultSet open = reader.executeQuery(SORTED);

      Statement closer = third.createStatement();
      closer.execute("SHUTDOWN");

      assertThat(closer.getUpdateCount()).isZero();
      assertThat(memory.used()).isZero();
      assertThat(second.isValid(0)).isFalse();
      assertFails("57014", () -> rows(open)).hasMessageContaining("shut down");
      assertFails("08003", () -> reader.execute("SELECT 1"));
    }
    try (Connection fresh = DriverManager.getConnection(url)) {
      assertFails("42P01", () -> rows(fresh, "SELECT n FROM t"));
      fresh.createStatement().execute("SHUTDOWN");
    }
  }

  @Test
  void leavesOtherUrlsToOtherDrivers() throws SQLException {
    Driver driver = DriverManager.getDriver(connection.getMetaData().getURL());
    assertThat(driver.connect("jdbc:other:", new Properties())).isNull();
    assertFails("08001", () -> driver.connect("jdbc:basalt:mem:", null));
  }

  @Test
  void closingEndsStatementsAndResults() throws SQLException {
    MemoryBudget memory = memory();
    statement.execute("CREATE TABLE t AS " + SORTED);
    ResultSet result = row(SORTED);

    connection.close();

    assertThat(memory.used()).isZero();
    assertThat(List.of(connection.isClosed(), statement.isClosed(), result.isClosed()))
        .containsOnly(true);
    assertFails("08003", connection::createStatement)
        .isInstanceOf(SQLNonTransientConnectionException.class);
    assertFails("08003", () -> statement.execute("SELECT 1"));
    assertFails("55000", () -> result.getLong(1));
  }

  @Test
  void abortClosesAtOnceAndCleansUpOnTheExecutor() throws SQLException {
    MemoryBudget memory = memory();
    row(SORTED);
    List<Runnable> deferred = new ArrayList<>();
    connection.abort(deferred::add);
    assertThat(connection.isClosed()).isTrue();
    assertThat(memory.used()).isPositive();
    deferred.forEach(Runnable::run);
    assertThat(memory.used()).isZero();
  }

  @Test
  void downgradesScrollableResultsWithAWarning() throws SQLException {
    Statement scrolling =
        connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    assertThat(scrolling.getResultSetType()).isEqualTo(ResultSet.TYPE_FORWARD_ONLY);
    assertThat(connection.getWarnings().getMessage()).contains("forward-only");
  }

  @Test
  void concurrentWritersLoseNoRow() throws Exception {
    String url = "jdbc:basalt:mem:writers";
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (Connection owner = DriverManager.getConnection(url)) {
      owner.createStatement().execute("CREATE TABLE t (n INTEGER)");
      List<Future<?>> writers = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        writers.add(threads.submit(() -> insertBalancedPairs(url)));
      }
      for (Future<?> writer : writers) {
        writer.get();
      }
      assertThat(rows(owner, "SELECT count(*) FROM t")).containsExactly("200");
      owner.createStatement().execute("SHUTDOWN");
    } finally {
      threads.shutdown();
    }
  }

  private static Void insertBalancedPairs(String url) throws SQLException {
    try (Connection writer = DriverManager.getConnection(url)) {
      for (int i = 0; i < 25; i++) {
        writer.createStatement().execute("INSERT INTO t VALUES (5), (-5)");
        assertThat(rows(writer, "SELECT sum(n) FROM t")).containsExactly("0");
      }
    }
    return null;
  }
}
