package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedKeysTest extends JdbcTestBase {
  @BeforeEach
  void createTable() throws SQLException {
    statement.execute(
        "CREATE TABLE t (id UUID PRIMARY KEY DEFAULT uuid(), n INTEGER NOT NULL, tag VARCHAR DEFAULT 'new')");
  }

  @Test
  void theFlagGivesAPrimaryKeyThatADefaultFills() throws SQLException {
    statement.executeUpdate("INSERT INTO t (n) FROM range(5000)", Statement.RETURN_GENERATED_KEYS);
    assertThat(rows(statement.getGeneratedKeys(), "id"))
        .isEqualTo(rows("SELECT id FROM t ORDER BY n"));

    statement.executeUpdate("INSERT INTO t (n) VALUES (1)");
    assertThat(rows(statement.getGeneratedKeys())).isEmpty();
    statement.execute("CREATE TABLE plain (id INTEGER PRIMARY KEY)");
    statement.execute("INSERT INTO plain VALUES (2), (2) ON CONFLICT DO NOTHING", new int[] {1});
    assertThat(rows(statement.getGeneratedKeys())).containsExactly("2");
    statement.execute(
        "INSERT INTO plain VALUES (2) ON CONFLICT (id) DO UPDATE SET id = 3", new int[] {1});
    assertThat(rows(statement.getGeneratedKeys())).isEmpty();
    statement.execute("INSERT INTO plain VALUES (1)", Statement.RETURN_GENERATED_KEYS);
    assertThat(rows(statement.getGeneratedKeys())).isEmpty();
  }

  @Test
  void chosenColumnsComeBackAsTheyWereStored() throws SQLException {
    statement.execute("INSERT INTO t (n) VALUES (1.6), (3)", new String[] {"TAG", "n"});
    assertThat(rows(statement.getGeneratedKeys())).containsExactly("new|2", "new|3");
    statement.executeLargeUpdate("INSERT INTO t (n) VALUES (4)", new int[] {2});
    assertThat(rows(statement.getGeneratedKeys())).containsExactly("4");

    assertFails(
        "42703", () -> statement.execute("INSERT INTO t (n) VALUES (5)", new String[] {"x"}));
    assertFails("07009", () -> statement.execute("INSERT INTO t (n) VALUES (5)", new int[] {4}));
    assertThat(statement.executeUpdate("DELETE FROM t", new String[] {"x"})).isEqualTo(3);
    assertThat(rows(statement.getGeneratedKeys())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"VALUES (?)", "SELECT ? + 0 * count(*) FROM t"})
  void aBatchGivesTheKeysOfTheRowsThatStayed(String source) throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t (n) " + source, new String[] {"id", "n"});
    for (Integer value : Arrays.asList(1, 2, 3)) {
      insert.setObject(1, value);
      insert.addBatch();
    }
    insert.executeBatch();
    assertThat(rows(insert.getGeneratedKeys()))
        .hasSize(3)
        .isEqualTo(rows("SELECT id, n FROM t ORDER BY n"));

    for (Integer value : Arrays.asList(4, null)) {
      insert.setObject(1, value);
      insert.addBatch();
    }
    assertFails("23502", insert::executeBatch);
    assertThat(rows(insert.getGeneratedKeys())).isEqualTo(rows("SELECT id, n FROM t WHERE n > 3"));
  }
}
