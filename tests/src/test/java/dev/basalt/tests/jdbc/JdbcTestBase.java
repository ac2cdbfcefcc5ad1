package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.driver.session.Session;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A private database and a statement on it, new for each test. */
abstract class JdbcTestBase {
  /** Gives rows for longer than any test runs. */
  static final String ENDLESS_ROWS = "SELECT n FROM generate_series(1, 9000000000000000) g(n)";

  /** Works for longer than any test runs before it gives a row. */
  static final String ENDLESS_WORK =
      "SELECT max(n % 1000003) FROM generate_series(1, 9000000000000000) g(n)";

  /** Holds memory for as long as its result is open. */
  static final String SORTED = "SELECT n FROM generate_series(1, 100000) g(n) ORDER BY -n";

  Connection connection;
  Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:basalt:");
    statement = connection.createStatement();
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  MemoryBudget memory() throws SQLException {
    return connection.unwrap(Session.class).database().memory();
  }

  /** The query's result, on its first row. */
  ResultSet row(String sql) throws SQLException {
    ResultSet result = statement.executeQuery(sql);
    assertThat(result.next()).isTrue();
    return result;
  }

  List<String> rows(String sql) throws SQLException {
    return rows(connection, sql);
  }

  static List<String> rows(Connection on, String sql) throws SQLException {
    try (Statement query = on.createStatement()) {
      return rows(query.executeQuery(sql));
    }
  }

  /** Each row as its values with | between: those of the labels, or all if there are none. */
  static List<String> rows(ResultSet result, String... labels) throws SQLException {
    int width = labels.length > 0 ? labels.length : result.getMetaData().getColumnCount();
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int i = 0; i < width; i++) {
        row.add(labels.length > 0 ? result.getString(labels[i]) : result.getString(i + 1));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  static AbstractThrowableAssert<?, ?> assertFails(String state, ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            SQLException.class,
            e -> assertThat(e.getSQLState()).as(e.getMessage()).isEqualTo(state));
  }
}
