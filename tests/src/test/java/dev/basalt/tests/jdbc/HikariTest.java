package dev.basalt.tests.jdbc;

import static dev.basalt.tests.jdbc.JdbcTestBase.assertFails;
import static dev.basalt.tests.jdbc.JdbcTestBase.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.basalt.driver.jdbc.BasaltDataSource;
import dev.basalt.driver.session.Session;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HikariTest {
  private static final String URL = "jdbc:basalt:mem:pooled";

  private final HikariConfig config = new HikariConfig();

  @BeforeEach
  void createDatabase() throws SQLException {
    config.setMaximumPoolSize(1);
    try (Connection owner = DriverManager.getConnection(URL)) {
      owner.createStatement().execute("CREATE SCHEMA shop; CREATE TABLE shop.t AS SELECT 1 AS n");
    }
  }

  @AfterEach
  void dropDatabase() throws SQLException {
    try (Connection owner = DriverManager.getConnection(URL)) {
      owner.createStatement().execute("SHUTDOWN");
    }
  }

  @Test
  void aConnectionSurvivesErrorsAndIsResetForItsNextUser() throws SQLException {
    config.setJdbcUrl(URL);
    config.setUsername("nobody");
    config.setPassword("nothing");
    config.setSchema("shop");
    config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    try (HikariDataSource pool = new HikariDataSource(config)) {
      Session first;
      try (Connection connection = pool.getConnection()) {
        first = connection.unwrap(Session.class);
        Statement statement = connection.createStatement();
        assertFails("HYC00", () -> connection.prepareCall("{call nothing()}"));
        assertFails("HYC00", () -> statement.execute("GRANT ALL ON t TO somebody"));
        assertFails("42601", () -> statement.execute("SELEC"));
        connection.setNetworkTimeout(Runnable::run, 5000);
        connection.setAutoCommit(false);
        statement.execute("INSERT INTO t VALUES (2)");
        connection.setSchema("main");
      }
      try (Connection connection = pool.getConnection()) {
        connection.setReadOnly(true);
        assertFails("25006", () -> connection.createStatement().execute("DELETE FROM t"));
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(connection.unwrap(Session.class)).isSameAs(first);
        assertThat(connection.getAutoCommit()).isTrue();
        assertThat(connection.isReadOnly()).isFalse();
        assertThat(connection.getNetworkTimeout()).isZero();
        assertThat(rows(connection, "SELECT n FROM t")).containsExactly("1");
      }
    }
  }

  @Test
  void retiringEveryConnectionKeepsANamedDatabase() throws SQLException {
    config.setDataSourceClassName(BasaltDataSource.class.getName());
    config.addDataSourceProperty("url", URL + "?threads=1");
    config.addDataSourceProperty("user", "nobody");
    config.setReadOnly(true);
    config.setAutoCommit(false);
    for (int round = 0; round < 2; round++) {
      try (HikariDataSource pool = new HikariDataSource(config);
          Connection connection = pool.getConnection()) {
        assertThat(connection.isValid(1)).isTrue();
        assertThat(rows(connection, "SELECT n FROM shop.t")).containsExactly("1");
      }
    }
    assertFails("08001", new BasaltDataSource()::getConnection);
  }

  @Test
  void closingThePoolReleasesTheFolder(@TempDir Path folder) throws Exception {
    config.setJdbcUrl("jdbc:basalt:" + folder);
    config.setMaximumPoolSize(3);
    try (HikariDataSource pool = new HikariDataSource(config);
        Connection connection = pool.getConnection()) {
      connection.createStatement().execute("CREATE TABLE t AS FROM range(200000); CHECKPOINT");
      assertThat(connection.createStatement().executeQuery("FROM t").next()).isTrue();
      assertThat(Resources.filesHeldIn(folder)).isNotEmpty();
    }
    assertThat(Resources.filesHeldIn(folder)).isEmpty();
  }
}
