package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.driver.session.Database;
import dev.basalt.driver.session.Session;
import dev.basalt.driver.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettingsTest extends JdbcTestBase {
  private static List<String> settings(Connection on) throws SQLException {
    return rows(on.createStatement().executeQuery("SHOW SETTINGS"), "name", "value");
  }

  @Test
  void showsValuesAndDefaults() throws SQLException {
    statement.execute("SET fallback = 'RAISE'");
    assertThat(rows(statement.executeQuery("SHOW SETTINGS"), "name", "value", "default"))
        .contains("engine|cpu|cpu", "fallback|raise|warn", "gpu_memory_limit|80%|80%");
  }

  @Test
  void resetReturnsToTheValueInTheUrl() throws SQLException {
    try (Connection own =
        DriverManager.getConnection("jdbc:basalt:?threads=3&memory_limit=64MiB")) {
      Database database = own.unwrap(Session.class).database();
      own.createStatement().execute("SET threads = 5");
      own.createStatement().execute("SET memory_limit = '2GB'");
      assertThat(database.workers().parallelism()).isEqualTo(5);
      assertThat(database.memory().limit()).isEqualTo(2_000_000_000L);

      own.createStatement().execute("RESET threads");
      own.createStatement().execute("RESET memory_limit");
      assertThat(settings(own)).contains("threads|3", "memory_limit|64MiB");
      assertThat(database.workers().parallelism()).isEqualTo(3);
      assertThat(database.memory().limit()).isEqualTo(64L << 20);
    }
  }

  @Test
  void onlyTheDatabasesSettingsAreShared() throws SQLException {
    try (Connection first =
            DriverManager.getConnection("jdbc:basalt:mem:scopes?threads=3&file_access=false");
        Connection second =
            DriverManager.getConnection("jdbc:basalt:mem:scopes?memory_limit=77MB")) {
      assertThat(settings(first)).contains("threads|3", "memory_limit|77MB", "file_access|false");
      assertThat(settings(second)).contains("threads|3", "memory_limit|77MB", "file_access|true");
      first.createStatement().execute("SHUTDOWN");
    }
  }

  @Test
  void aConnectionOpenedReadOnlyStaysSo() throws SQLException {
    try (Connection reader = DriverManager.getConnection("jdbc:basalt:?read_only=true")) {
      reader.setReadOnly(false);
      assertThat(reader.isReadOnly()).isTrue();
      assertThat(reader.getWarnings().getMessage()).contains("read_only");
      assertFails("25006", () -> reader.createStatement().execute("SET read_only = false"));
      assertFails("25006", () -> reader.createStatement().execute("CREATE TABLE t (n INTEGER)"));
    }
  }

  @Test
  void setReadOnlyHoldsForPreparedStatementsToo() throws SQLException {
    statement.execute("CREATE TABLE t (n INTEGER)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
    insert.setInt(1, 1);
    connection.setReadOnly(true);
    assertFails("25006", insert::execute);
    insert.addBatch();
    assertFails("25006", insert::executeBatch);
    connection.setReadOnly(false);
    assertThat(insert.executeUpdate()).isEqualTo(1);
  }

  @Test
  void aMissingEngineFallsBackAsAsked() throws SQLException {
    statement.execute("SET engine = 'spark'");
    assertThat(row("SELECT 41 + 1").getInt(1)).isEqualTo(42);
    assertThat(statement.getWarnings().getMessage()).contains("spark", "CPU");

    statement.execute("SET fallback = 'silent'");
    assertThat(row("SELECT 41 + 1").getInt(1)).isEqualTo(42);
    assertThat((Object) statement.getWarnings()).isNull();
  }

  @Test
  void showsStorage() throws SQLException {
    statement.execute("CREATE TABLE b AS SELECT n FROM generate_series(1, 1000) g(n)");
    statement.execute("CREATE TABLE a (n INTEGER)");
    statement.execute("CREATE VIEW v AS SELECT n FROM a");
    assertThat(rows(statement.executeQuery("SHOW STORAGE"), "table_name", "row_count"))
        .containsExactly("a|0", "b|1000");
    statement.execute("DROP TABLE a");
    assertThat(row("SHOW STORAGE").getLong("bytes")).isPositive();
  }

  @Test
  void everySettingIsDocumented() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "settings.md"));
    assertThat(Settings.ALL)
        .allSatisfy(setting -> assertThat(page).contains("| `" + setting.name() + "` |"));
  }
}
