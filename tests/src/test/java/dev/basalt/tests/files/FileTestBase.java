package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.driver.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A private database and an empty folder, for which {@code @} stands at the start of a path in SQL.
 */
abstract class FileTestBase {
  @TempDir Path folder;
  Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:basalt:?threads=3&time_zone=UTC");
  }

  @AfterEach
  void disconnect() throws SQLException {
    MemoryBudget memory = memory();
    connection.close();
    assertThat(memory.used()).isZero();
  }

  MemoryBudget memory() throws SQLException {
    return connection.unwrap(Session.class).database().memory();
  }

  String sql(String text) {
    return text.replace("'@", "'" + folder.toString().replace("'", "''"));
  }

  void run(String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql(text));
    }
  }

  List<String> rows(String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(sql(query)));
    }
  }

  /** Each row as its values with | between. */
  static List<String> rows(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    int width = result.getMetaData().getColumnCount();
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int column = 1; column <= width; column++) {
        row.add(result.getString(column));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Everything in the folder, at any depth, hidden or not. */
  List<String> contents() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.skip(1)
          .map(path -> folder.relativize(path).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  static AbstractThrowableAssert<?, ?> assertFails(String state, ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            SQLException.class,
            e -> assertThat(e.getSQLState()).as(e.getMessage()).startsWith(state));
  }
}
