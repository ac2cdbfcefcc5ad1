package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A prepared batch stores what running each of its entries as SQL would. */
class BatchTest extends JdbcTestBase {
  private static final List<String> NUMBERS = List.of("1", "1.4", "2.5e0", "'3'", "NULL", "70000");

  private static @Nullable Object bound(String literal) {
    return switch (literal) {
      case "NULL" -> null;
      case "1.4" -> new BigDecimal(literal);
      case "2.5e0" -> 2.5;
      case "'3'" -> "3";
      default -> Integer.valueOf(literal);
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VALUES (?, ?, 'x')",
        "VALUES (?, ? * 10, 'x'), (1, 2, 'y')",
        "VALUES (coalesce(?, 7), ?, upper('x'))",
        "VALUES (nullif(?, 1), 7 / (? + 0), NULL)",
        "SELECT ? + n, ? + 1, 'x' FROM range(3) r(n) WHERE n <> 1"
      })
  void mixedTypesAndNullsKeepTheirMeaning(String source) throws SQLException {
    String columns = " (a INTEGER, b DECIMAL(12,3), c VARCHAR)";
    statement.execute("CREATE TABLE batched" + columns + "; CREATE TABLE spelt" + columns);
    PreparedStatement insert = connection.prepareStatement("INSERT INTO batched " + source);
    List<Integer> counts = new ArrayList<>();
    for (int i = 0; i < 2 * NUMBERS.size(); i++) {
      String first = NUMBERS.get(i % NUMBERS.size());
      String second = NUMBERS.get(i / 2);
      insert.setObject(1, bound(first));
      insert.setObject(2, bound(second));
      insert.addBatch();
      counts.add(
          statement.executeUpdate(
              "INSERT INTO spelt " + source.replace("?", "%s").formatted(first, second)));
    }
    assertThat(Arrays.stream(insert.executeBatch()).boxed()).isEqualTo(counts);
    assertThat(rows("FROM batched")).isEqualTo(rows("FROM spelt"));
  }

  @Test
  void aVolatileValueIsNewForEachRowAndOneWithinIt() throws SQLException {
    statement.execute("CREATE TABLE t (n INTEGER, a DOUBLE, b DOUBLE)");
    for (String source :
        List.of("VALUES (?, random(), NULL)", "SELECT ?, r, r FROM (SELECT random() AS r)")) {
      PreparedStatement insert = connection.prepareStatement("INSERT INTO t " + source);
      for (int n = 0; n < 50; n++) {
        insert.setInt(1, n);
        insert.addBatch();
      }
      insert.executeBatch();
    }
    assertThat(rows("SELECT count(DISTINCT a), count(*) FILTER (WHERE a = b) FROM t"))
        .containsExactly("100|50");
  }

  @Test
  void noQueryRunsForEachRowOfValues() throws SQLException {
    statement.execute("CREATE TABLE t (n INTEGER, name VARCHAR, id UUID DEFAULT uuid())");
    // Under these settings, starting any query fails.
    statement.execute("SET engine = spark; SET fallback = raise");
    assertFails("HYC00", () -> rows("FROM t"));
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t (n, name) VALUES (?, upper(?))");
    for (int n = 0; n < 5000; n++) {
      insert.setLong(1, n);
      insert.setString(2, n % 2 == 0 ? null : "x");
      insert.addBatch();
    }
    insert.executeBatch();
    assertThat(
            rows("RESET engine; SELECT sum(n), count(name), max(name), count(DISTINCT id) FROM t"))
        .containsExactly("12497500|2500|X|5000");
  }

  @Test
  void aBadValueIsNamedByItsEntryAndParameter() throws SQLException {
    statement.execute("CREATE TABLE t (n INTEGER, day DATE)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (? + 1, ?)");
    for (String day : List.of("2024-02-29", "2023-02-29")) {
      insert.setInt(1, 1);
      insert.setString(2, day);
      insert.addBatch();
    }
    assertThatThrownBy(insert::executeBatch).hasMessageContainingAll("Parameter 2", "entry 2");
    assertThat(rows("FROM t")).isEmpty();
  }
}
