package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What JDBC says of the parameters and columns of analytic queries. */
class QueryDescriptionTest extends JdbcTestBase {
  @BeforeEach
  void fill() throws SQLException {
    statement.execute("CREATE TABLE t (k INTEGER NOT NULL)");
    statement.execute("INSERT INTO t VALUES (1), (2), (3)");
  }

  @Test
  void explainHasItsQuerysParameters() throws SQLException {
    try (PreparedStatement explain =
        connection.prepareStatement("EXPLAIN SELECT k FROM t WHERE k > ?")) {
      assertThat(explain.getParameterMetaData().getParameterType(1)).isEqualTo(Types.INTEGER);
      explain.setInt(1, 2);
      assertThat(rows(explain.executeQuery())).isNotEmpty();
    }
  }

  @Test
  void windowsAndTiesTakeParameters() throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT lag(k, ?, ?) OVER w, sum(k) OVER (w ROWS ? PRECEDING) FROM t WINDOW w AS (ORDER BY k) ORDER BY k FETCH FIRST ? ROWS WITH TIES")) {
      for (int i = 1; i <= 4; i++) {
        query.setString(i, i == 4 ? "2" : "1");
      }
      assertThat(rows(query.executeQuery())).containsExactly("1|1", "1|3");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT k FROM t GROUP BY ROLLUP (k)",
        "SELECT k FROM t GROUP BY CUBE (k) HAVING count(DISTINCT k) > 0",
        "SELECT lag(k) OVER (ORDER BY k) FROM t",
        "SELECT sum(k) OVER (ORDER BY k ROWS BETWEEN 1 FOLLOWING AND 1 FOLLOWING) FROM t",
        "SELECT b FROM unnest([1, 2], [1]) u(a, b)",
        "SELECT i FROM t LEFT JOIN unnest(range(k - 1)) WITH ORDINALITY u(e, i) ON true",
        "SELECT u.k FROM t ASOF LEFT JOIN t u ON t.k > u.k",
        "SELECT t.k FROM t FULL JOIN t u ON EXISTS (SELECT 1 WHERE t.k < u.k)",
        "WITH RECURSIVE r(n) AS (SELECT k FROM t UNION SELECT NULL FROM r) TABLE r"
      })
  void aColumnThatHoldsNullIsNullable(String sql) throws SQLException {
    ResultSet result = statement.executeQuery(sql);
    assertThat(result.getMetaData().isNullable(1)).isEqualTo(ResultSetMetaData.columnNullable);
    assertThat(rows(result)).contains("null");
  }

  @Test
  void aRowNumberIsNeverNull() throws SQLException {
    ResultSetMetaData columns = row("SELECT k, row_number() OVER () FROM t").getMetaData();
    assertThat(List.of(columns.isNullable(1), columns.isNullable(2)))
        .containsOnly(ResultSetMetaData.columnNoNulls);
  }
}
