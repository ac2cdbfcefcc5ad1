package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the SQL corpus cannot say of changes: parameters, other connections, and reopening. */
class ChangesTest extends JdbcTestBase {
  private long run(String sql, Object... values) throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        prepared.setObject(i + 1, values[i]);
      }
      return prepared.executeLargeUpdate();
    }
  }

  @Test
  void everyChangeTakesParameters() throws SQLException {
    statement.execute(
        "CREATE TABLE t (id INTEGER PRIMARY KEY, n DECIMAL(4, 1) DEFAULT 1, day DATE)");
    assertThat(run("INSERT INTO t BY NAME SELECT ? AS day, ? AS id", "2020-01-01", 1)).isEqualTo(1);
    assertThat(run("INSERT INTO t (id) VALUES (?), (?) ON CONFLICT DO NOTHING", 1, "2"))
        .isEqualTo(1);
    assertThat(run("UPDATE t SET (n, day) = (?, ?) WHERE id > ?", 2.25, "2021-01-01", 1.5))
        .isEqualTo(1);
    assertThat(
            run(
                """
                WITH s AS (SELECT * FROM (VALUES (?), (?)) v (k))
                MERGE INTO t USING s ON id = k
                WHEN MATCHED AND n < ? THEN UPDATE SET day = ?
                WHEN NOT MATCHED THEN INSERT (id, n) VALUES (k, ?)""",
                1,
                3,
                "1.05",
                null,
                7))
        .isEqualTo(2);
    assertThat(rows("SELECT * FROM t ORDER BY id"))
        .containsExactly("1|1.0|null", "2|2.3|2021-01-01", "3|7.0|null");
    assertThat(run("DELETE FROM t USING (SELECT ? AS k) s WHERE id <= k", 2)).isEqualTo(2);
    assertThat(run("CREATE TABLE empty AS SELECT ? AS k WITH NO DATA", 2)).isZero();
  }

  @Test
  void eachUpsertOfABatchSeesThoseBeforeIt() throws SQLException {
    statement.execute("CREATE TABLE t (word VARCHAR PRIMARY KEY, n INTEGER DEFAULT 1)");
    assertThat(
            batch(
                "INSERT INTO t (word) VALUES (?) ON CONFLICT DO UPDATE SET n = n + 1",
                "a",
                "b",
                "a"))
        .containsExactly(1, 1, 1);
    assertThat(batch("INSERT OR IGNORE INTO t (word) VALUES (?)", "c", "a", "c"))
        .containsExactly(1, 0, 0);
    assertThat(rows("SELECT * FROM t ORDER BY word")).containsExactly("a|2", "b|1", "c|1");
  }

  @Test
  void eachRowOfABatchGetsADefaultOfItsOwn() throws SQLException {
    statement.execute("CREATE TABLE t (id UUID PRIMARY KEY DEFAULT uuid(), word VARCHAR)");
    batch("INSERT INTO t (word) VALUES (?)", "a", "a", "a");
    assertThat(rows("SELECT count(DISTINCT id) FROM t")).containsExactly("3");
  }

  private int[] batch(String sql, String... values) throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(sql)) {
      for (String value : values) {
        prepared.setString(1, value);
        prepared.addBatch();
      }
      return prepared.executeBatch();
    }
  }

  @Test
  void aPreparedChangeFollowsItsTablesDefinition() throws SQLException {
    statement.execute("CREATE TABLE t AS SELECT 0 AS spare, 1 AS n");
    try (PreparedStatement update = connection.prepareStatement("UPDATE t SET n = n + 1")) {
      update.execute();
      statement.execute("ALTER TABLE t DROP spare, ADD word VARCHAR DEFAULT 'w'");
      update.execute();
      statement.execute("CREATE TEMP TABLE t AS SELECT 10 AS n");
      update.execute();
    }
    assertThat(rows("SELECT * FROM main.t, temp.t")).containsExactly("3|w|11");
  }

  @Test
  void storedTextsMeanTheSameToEveryConnection(@TempDir Path folder) throws SQLException {
    String url = "jdbc:basalt:" + folder.resolve("db");
    try (Connection maker = DriverManager.getConnection(url);
        Statement make = maker.createStatement()) {
      make.execute("CREATE SCHEMA s");
      make.execute("CREATE TABLE t AS SELECT 'main' AS place");
      make.execute("USE s");
      make.execute(
          "CREATE TABLE t (place VARCHAR DEFAULT 'in ' || 's' -- why\n, k INTEGER UNIQUE)");
      make.execute("CREATE VIEW main.v AS SELECT * FROM t");
    }
    try (Connection one = DriverManager.getConnection(url);
        Connection other = DriverManager.getConnection(url);
        Statement change = one.createStatement()) {
      change.execute("INSERT INTO s.t (k) VALUES (1)");
      assertFails("23505", () -> change.execute("INSERT INTO s.t (k) VALUES (1)"));
      change.execute("CREATE TEMP TABLE t AS SELECT 'temp' AS place, 2 AS k");
      String query = "SELECT v.place, t.place FROM v, t";
      assertThat(rows(one, query)).containsExactly("in s|temp");
      assertThat(rows(other, query)).containsExactly("in s|main");
      other.setSchema("s");
      assertThat(rows(other, query)).containsExactly("in s|in s");
    }
  }
}
