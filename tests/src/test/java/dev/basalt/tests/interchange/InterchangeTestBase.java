package dev.basalt.tests.interchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.driver.session.Cursor;
import dev.basalt.driver.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A private database and a folder, new for each test, which must leave no memory reserved. */
abstract class InterchangeTestBase {
  /** Multiplies the number of seeded cases. */
  static final int SCALE = Integer.getInteger("interchange.scale", 1);

  /** A table with a column of every type, in SQL that DuckDB takes too. */
  static final String EVERY_TYPE =
      """
      CREATE TABLE every (b BOOLEAN, i1 TINYINT, i2 SMALLINT, i4 INTEGER, i8 BIGINT,
        d DECIMAL(9,2), w DECIMAL(38,10), r REAL, f DOUBLE, s VARCHAR, y BLOB, dt DATE, t TIME,
        ts TIMESTAMP, tz TIMESTAMPTZ, iv INTERVAL, u UUID, l INTEGER[],
        st STRUCT(a INTEGER, b VARCHAR[]), m MAP(VARCHAR, DATE));
      INSERT INTO every VALUES
        (true, 127, 32767, 2147483647, 9223372036854775807, 1234567.89,
         '1234567890123456789012345678.0123456789', 1.5, 0.1, 'é"\\😀', '\\x00\\xFFa', '2024-02-29',
         '23:59:59.999999', '2024-05-06 07:08:09.123456', '2024-05-06 07:08:09+02',
         '1 year 2 months 3 days 04:05:06.5', '00112233-4455-6677-8899-aabbccddeeff', [1, NULL, 3],
         {'a': 1, 'b': ['x', NULL]}, MAP {'k': DATE '2020-01-02', 'n': NULL}),
        (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL,
         NULL, NULL, NULL, NULL, NULL),
        (false, -128, -32768, '-2147483648', '-9223372036854775808', -0.05, '-0.0000000001', '-inf',
         'nan', '', '', '0001-01-01', '00:00:00', '1969-12-31 23:59:59.999999',
         '1970-01-01 00:00:00+00', '-1 day', 'ffffffff-ffff-ffff-0000-000000000000', [],
         {'a': NULL, 'b': NULL}, MAP {})
      """;

  @TempDir Path folder;
  Connection connection;
  Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:basalt:?time_zone=UTC&memory_limit=256MB");
    statement = connection.createStatement();
  }

  @AfterEach
  void disconnect() throws SQLException {
    MemoryBudget memory = connection.unwrap(Session.class).database().memory();
    connection.close();
    assertThat(memory.used()).isZero();
  }

  /** The file's path as a SQL literal. */
  String file(String name) {
    return "'" + folder.resolve(name).toString().replace("'", "''") + "'";
  }

  String write(String name, byte[] bytes) throws IOException {
    Files.write(folder.resolve(name), bytes);
    return file(name);
  }

  String write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  byte[] bytesOf(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Each row as the text of its values, with | between. */
  List<String> rows(String sql) throws SQLException {
    return rows(statement, sql);
  }

  static List<String> rows(Statement on, String sql) throws SQLException {
    try (ResultSet result = on.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(String.join("|", row));
      }
      return rows;
    }
  }

  /** Each row as the objects that {@link Values} lists. */
  List<List<Object>> values(String sql) throws SQLException {
    try (ResultSet result = statement.executeQuery(sql)) {
      Cursor cursor = result.unwrap(Cursor.class);
      List<List<Object>> rows = new ArrayList<>();
      for (Batch batch = cursor.next(); batch != null; batch = cursor.next()) {
        for (int row = 0; row < batch.size(); row++) {
          List<Object> values = new ArrayList<>();
          for (ColumnDefinition column : cursor.columns()) {
            values.add(Values.get(column.type(), batch.column(values.size()), row));
          }
          rows.add(values);
        }
      }
      return rows;
    }
  }

  /** The names and types of a source's columns. */
  String columns(String source) throws SQLException {
    try (ResultSet result = statement.executeQuery("SELECT * FROM " + source + " LIMIT 0")) {
      return result.unwrap(Cursor.class).columns().stream()
          .map(column -> column.name() + " " + column.type())
          .collect(Collectors.joining(", "));
    }
  }

  List<String> warnings() throws SQLException {
    List<String> warnings = new ArrayList<>();
    for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
      warnings.add(next.getMessage());
    }
    return warnings;
  }

  /** Runs a program on the folder in a JVM of its own, and returns what it printed. */
  String runJava(Class<?> program, String flag) throws IOException, InterruptedException {
    String home = System.getProperty("interchange.java", System.getProperty("java.home"));
    Process process =
        new ProcessBuilder(
                Path.of(home, "bin", "java").toString(),
                flag,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                program.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  static AbstractThrowableAssert<?, ?> assertFails(String state, ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            SQLException.class,
            e -> assertThat(e.getSQLState()).as(e.getMessage()).startsWith(state));
  }
}
