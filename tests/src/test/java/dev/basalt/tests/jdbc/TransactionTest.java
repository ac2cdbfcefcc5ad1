package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transactions through JDBC's methods, held against what the metadata says of them. */
class TransactionTest extends JdbcTestBase {
  private static final String URL = "jdbc:basalt:mem:transactions";

  private Connection other;
  private DatabaseMetaData metadata;

  @BeforeEach
  void share() throws SQLException {
    connection.close();
    connection = DriverManager.getConnection(URL);
    other = DriverManager.getConnection(URL);
    metadata = connection.getMetaData();
    statement = connection.createStatement();
    statement.execute("CREATE TABLE t (n INTEGER NOT NULL); INSERT INTO t VALUES (1)");
  }

  @AfterEach
  void shutDown() throws SQLException {
    other.createStatement().execute("SHUTDOWN");
    other.close();
  }

  private List<String> committed() throws SQLException {
    return rows(other, "SELECT n FROM t ORDER BY n");
  }

  private void insert(int value) throws SQLException {
    statement.execute("INSERT INTO t VALUES (" + value + ")");
  }

  @Test
  void changesShowOnlyOnceCommitted() throws SQLException {
    assertThat(metadata.supportsTransactions()).isTrue();
    connection.setAutoCommit(false);
    insert(2);
    assertFails("23502", () -> statement.execute("INSERT INTO t VALUES (9), (NULL)"));
    connection.setAutoCommit(false);
    assertThat(committed()).containsExactly("1");
    connection.commit();
    insert(3);
    connection.rollback();
    insert(4);
    connection.setAutoCommit(true);
    assertThat(committed()).containsExactly("1", "2", "4");

    connection.setAutoCommit(false);
    insert(5);
    connection.close();
    assertThat(committed()).containsExactly("1", "2", "4");
    assertFails("08003", connection::commit);
  }

  @Test
  void autoCommitModeHasNothingToEnd() {
    assertFails("25P01", connection::commit);
    assertFails("25P01", connection::rollback);
    assertFails("25P01", connection::setSavepoint);
  }

  @Test
  void sqlAndJdbcControlTheSameTransaction() throws SQLException {
    statement.execute("BEGIN");
    assertThat(connection.getAutoCommit()).isFalse();
    insert(2);
    connection.setSavepoint("Before");
    insert(3);
    statement.execute("ROLLBACK TO before");
    connection.commit();
    assertThat(connection.getAutoCommit()).isTrue();
    assertThat(committed()).containsExactly("1", "2");
  }

  @Test
  void savepointsNest() throws SQLException {
    assertThat(metadata.supportsSavepoints()).isTrue();
    connection.setAutoCommit(false);
    Savepoint first = connection.setSavepoint();
    insert(2);
    Savepoint second = connection.setSavepoint("Second");
    assertThat(first.getSavepointId()).isNotEqualTo(connection.setSavepoint().getSavepointId());
    assertThat(second.getSavepointName()).isEqualTo("Second");
    assertFails("42809", first::getSavepointName);
    assertFails("42809", second::getSavepointId);

    connection.rollback(first);
    assertFails("3B001", () -> connection.rollback(second));
    insert(3);
    connection.rollback(first);
    insert(4);
    other.setAutoCommit(false);
    assertFails("3B001", () -> other.rollback(first));
    connection.releaseSavepoint(first);
    assertFails("3B001", () -> connection.rollback(first));
    Savepoint last = connection.setSavepoint();
    connection.commit();
    assertFails("3B001", () -> connection.releaseSavepoint(last));
    assertThat(committed()).containsExactly("1", "4");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        Connection.TRANSACTION_READ_UNCOMMITTED,
        Connection.TRANSACTION_READ_COMMITTED,
        Connection.TRANSACTION_REPEATABLE_READ
      })
  void everySupportedLevelIsASnapshot(int level) throws SQLException {
    assertThat(metadata.supportsTransactionIsolationLevel(level)).isTrue();
    connection.setTransactionIsolation(level);
    assertThat(
            List.of(
                connection.getTransactionIsolation(), metadata.getDefaultTransactionIsolation()))
        .containsOnly(Connection.TRANSACTION_REPEATABLE_READ);
    connection.setAutoCommit(false);
    assertThat(rows("SELECT n FROM t")).containsExactly("1");
    other.createStatement().execute("DELETE FROM t; INSERT INTO t VALUES (2)");
    assertThat(rows("SELECT n FROM t")).containsExactly("1");
    assertFails(
            "40001",
            () -> {
              statement.execute("DELETE FROM t");
              connection.commit();
            })
        .isInstanceOf(SQLTransactionRollbackException.class);
    connection.rollback();
    assertThat(rows("SELECT n FROM t")).containsExactly("2");
  }

  @Test
  void serializableIsNotClaimed() throws SQLException {
    assertThat(metadata.supportsTransactionIsolationLevel(Connection.TRANSACTION_SERIALIZABLE))
        .isFalse();
    assertFails(
            "HYC00", () -> connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
    assertFails("22023", () -> connection.setTransactionIsolation(99));
  }

  @Test
  void definitionsRollBackAndResultsStayOpen() throws SQLException {
    assertThat(
            List.of(
                metadata.supportsDataDefinitionAndDataManipulationTransactions(),
                !metadata.dataDefinitionCausesTransactionCommit(),
                metadata.supportsOpenCursorsAcrossCommit(),
                metadata.supportsOpenCursorsAcrossRollback()))
        .containsOnly(true);
    connection.setAutoCommit(false);
    insert(2);
    statement.execute("CREATE TABLE fresh AS FROM range(100000)");
    assertThat(rows(metadata.getTables(null, null, "fresh", null))).hasSize(1);
    assertThat(rows(other.getMetaData().getTables(null, null, "fresh", null))).isEmpty();
    ResultSet open = statement.executeQuery("FROM fresh");
    connection.rollback();
    connection.commit();
    assertThat(rows(open)).hasSize(100_000);
    assertFails("42P01", () -> rows("FROM fresh"));
    assertThat(committed()).containsExactly("1");
  }

  @Test
  void theReadOnlyModeChangesOnlyBetweenTransactions() throws SQLException {
    connection.setAutoCommit(false);
    insert(2);
    connection.setReadOnly(false);
    assertFails("25001", () -> connection.setReadOnly(true));
    connection.commit();
    connection.setReadOnly(true);
    assertFails("25006", () -> insert(3));
  }

  @Test
  void setTransactionLastsUntilTheTransactionEnds() throws SQLException {
    connection.setAutoCommit(false);
    // Spring's enforceReadOnly sends this.
    statement.executeUpdate("SET TRANSACTION READ ONLY");
    statement.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
    assertThat(rows("SELECT 1")).containsExactly("1");
    assertFails("25006", () -> insert(2));
    assertFails("25001", () -> statement.execute("SET TRANSACTION READ WRITE"));
    connection.commit();
    insert(2);
    connection.setAutoCommit(true);

    statement.execute("BEGIN READ ONLY; SET TRANSACTION READ WRITE");
    insert(3);
    statement.execute("SET TRANSACTION READ ONLY");
    assertFails("25006", () -> insert(4));
    statement.execute("COMMIT");
    assertThat(committed()).containsExactly("1", "2", "3");
  }

  @Test
  void setTransactionOutsideOneOnlyWarns() throws SQLException {
    statement.execute("SET TRANSACTION READ ONLY");
    assertThat(statement.getWarnings().getMessage()).contains("No transaction is open");
    insert(2);
    assertThat(committed()).containsExactly("1", "2");
    assertFails("HYC00", () -> statement.execute("SET TRANSACTION ISOLATION LEVEL SERIALIZABLE"));
    assertFails("42601", () -> statement.execute("SET TRANSACTION"));
  }
}
