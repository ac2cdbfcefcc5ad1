package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeveralStatementsTest extends JdbcTestBase {
  /** Reads every outcome as the Javadoc of getMoreResults prescribes. */
  private static List<String> outcomes(Statement ran, boolean firstIsRows) throws SQLException {
    List<String> seen = new ArrayList<>();
    for (boolean isRows = firstIsRows;
        isRows || ran.getUpdateCount() != -1;
        isRows = ran.getMoreResults()) {
      seen.add(isRows ? rows(ran.getResultSet()).toString() : "count " + ran.getUpdateCount());
    }
    return seen;
  }

  @Test
  void eachResultSeesTheStatementsBeforeItAndNoneAfter() throws SQLException {
    boolean first =
        statement.execute(
            """
            CREATE TABLE t (s VARCHAR); -- not here; nor in the text
            INSERT INTO t VALUES ('a;b'), ($$;$$);;
            SELECT s FROM t;
            DELETE FROM t WHERE s = ';';
            SELECT s AS ";" FROM t /* ; */;
            DROP TABLE t; -- the end
            """);
    assertThat(outcomes(statement, first))
        .containsExactly("count 0", "count 2", "[a;b, ;]", "count 1", "[a;b]", "count 0");
  }

  @Test
  void allRunEvenIfNobodyAsksForTheirOutcomes() throws SQLException {
    statement.execute(ENDLESS_ROWS + "; CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (7)");
    statement.close();
    assertThat(rows("SELECT n FROM t")).containsExactly("7");
  }

  @Test
  void aFailureNamesItsStatementAndStopsTheRest() throws SQLException {
    String sql =
        SORTED + ";\nCREATE TABLE a (n INTEGER);\n\nSELECT 1 / 0;\nCREATE TABLE b (n INTEGER)";
    assertFails("22012", () -> statement.execute(sql))
        .hasMessageContaining("statement 3 of 4, which starts on line 4");
    assertThat(statement.getResultSet()).isNull();
    assertThat(memory().used()).isZero();
    assertThat(rows("SELECT count(*) FROM a")).containsExactly("0");
    assertFails("42P01", () -> rows("SELECT * FROM b"));
  }

  @Test
  void executeQueryGivesTheLastAndExecuteUpdateTheFirst() throws SQLException {
    assertThat(rows("CREATE TABLE t AS SELECT 1 AS n; SELECT n + 1 FROM t")).containsExactly("2");
    assertThat(statement.executeUpdate("INSERT INTO t VALUES (2), (3); DELETE FROM t WHERE n = 1"))
        .isEqualTo(2);
    assertThat(outcomes(statement, false)).containsExactly("count 2", "count 1");
    assertFails("07003", () -> statement.executeQuery("SELECT 1; SELECT 2"));
    assertFails("07003", () -> statement.executeUpdate("SET threads = 1; SELECT 2"));
  }

  @Test
  void resultsCanBeKeptOpen() throws SQLException {
    statement.closeOnCompletion();
    statement.execute("SELECT 1; SELECT 2; SELECT 3; SELECT 4");
    ResultSet first = statement.getResultSet();
    assertThat(statement.getMoreResults(Statement.KEEP_CURRENT_RESULT)).isTrue();
    ResultSet second = statement.getResultSet();
    assertThat(statement.getMoreResults(Statement.CLOSE_CURRENT_RESULT)).isTrue();
    assertThat(second.isClosed()).isTrue();
    assertThat(rows(first)).containsExactly("1");

    statement.getResultSet().close();
    assertThat(statement.getMoreResults(Statement.CLOSE_ALL_RESULTS)).isTrue();
    assertThat(first.isClosed()).isTrue();
    assertThat(statement.isClosed()).isFalse();
    statement.getResultSet().close();
    assertThat(statement.isClosed()).isTrue();
  }

  @Test
  void cancelReachesEveryOpenResult() throws SQLException {
    statement.execute(ENDLESS_ROWS + "; SELECT 2");
    statement.cancel();
    assertFails("57014", () -> rows(statement.getResultSet()));
  }

  @Test
  void parametersAreSharedOutInOrder() throws SQLException {
    PreparedStatement script =
        connection.prepareStatement(
            "CREATE TABLE t AS SELECT ? AS n; INSERT INTO t VALUES (?), (?); SELECT sum(n) * ?, '?' FROM t");
    for (int i = 1; i <= 4; i++) {
      script.setInt(i, i);
    }
    assertThat(outcomes(script, script.execute())).containsExactly("count 1", "count 2", "[24|?]");
  }

  @Test
  void anEntryOfABatchCountsAllItsStatements() throws SQLException {
    statement.addBatch("CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (1), (2); DELETE FROM t");
    statement.addBatch("INSERT INTO t VALUES (1); INSERT INTO t VALUES ('x')");
    assertFails("22P02", statement::executeBatch)
        .isInstanceOfSatisfying(
            BatchUpdateException.class,
            e -> {
              assertThat(e.getUpdateCounts()).containsExactly(4);
              assertThat(e.getNextException().getSQLState()).isEqualTo("22P02");
            });
  }

  @Test
  void numberedParametersMayRepeatAndComeInAnyOrder() throws SQLException {
    statement.execute("CREATE TABLE t (a INTEGER, b VARCHAR, c BIGINT)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES ($2, $1, $2)");
    assertThat(insert.getParameterMetaData().getParameterCount()).isEqualTo(2);
    assertThat(insert.getParameterMetaData().getParameterType(2)).isEqualTo(Types.INTEGER);
    insert.setString(1, "$1");
    insert.setInt(2, 5);
    insert.addBatch();
    insert.executeBatch();

    PreparedStatement query =
        connection.prepareStatement(
            "SELECT a + c, b, '$1', $$ $2 $$ AS x$1 FROM t WHERE a = $1::INT");
    query.setString(1, "5");
    assertThat(rows(query.executeQuery())).containsExactly("10|$1|$1| $2 ");
    assertFails("42601", () -> connection.prepareStatement("SELECT $1, ?"));
    assertFails("42601", () -> connection.prepareStatement("SELECT $0"));
    assertFails("42601", () -> connection.prepareStatement("SELECT $99999999999"));
  }
}
