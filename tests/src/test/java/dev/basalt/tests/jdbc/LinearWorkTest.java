package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Queries that would take hours or gigabytes if their work grew with the square of the rows. */
class LinearWorkTest extends JdbcTestBase {
  @BeforeEach
  void createTable() throws SQLException {
    statement.execute(
        "CREATE TABLE t AS SELECT i, i % 2 AS k FROM generate_series(1, 400000) g(i)");
    statement.setQueryTimeout(120);
  }

  private long count(String sql) throws SQLException {
    return row(sql).getLong(1);
  }

  @Test
  void subqueriesWithOneInequalityTryOnlyExtremes() throws SQLException {
    String where = "SELECT count(*) FROM t a WHERE ";
    assertThat(count(where + "i >= ALL (SELECT i FROM t)")).isEqualTo(1);
    assertThat(count(where + "i + 399990 < ANY (SELECT i FROM t)")).isEqualTo(9);
    assertThat(count(where + "0 IN (SELECT i FROM t) OR k = 0")).isEqualTo(200_000);
    String later = "NOT EXISTS (SELECT 1 FROM t b WHERE a.k = b.k AND b.i > a.i)";
    assertThat(count(where + later)).isEqualTo(2);
    assertThat(count(where + "i > 300000 AND " + later)).isEqualTo(2);
  }

  @Test
  void rowsThatHaveAMatchAreNotTriedAgain() throws SQLException {
    assertThat(
            count(
                "SELECT count(*) FROM t a WHERE i <= 100000"
                    + " AND EXISTS (SELECT 1 FROM t b WHERE a.k = b.k AND (a.i + b.i) % 3 = 0)"))
        .isEqualTo(100_000);
  }

  @Test
  void aLongListIsNotCopiedForEachRowThatReadsIt() throws SQLException {
    String list = "(SELECT array_agg(i ORDER BY i) AS l FROM t)";
    assertThat(count("SELECT count(*) FROM t, " + list + " WHERE l[i] = i")).isEqualTo(400_000);
    assertThat(
            count("SELECT count(*) FROM (SELECT l, unnest(l) u FROM " + list + ") WHERE l[u] = u"))
        .isEqualTo(400_000);
  }
}
