package dev.basalt.tests.packaged;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * Reaches every library in the all-in-one jar through SQL, so that none is trimmed or moved to its
 * harm. It works in the current folder, and prints nothing unless it fails.
 */
final class FilesHost {
  private static final String URL = "jdbc:basalt:database";
  private static final String TOTALS = "SELECT count(*) || ' ' || sum(n) || ' ' || max(word) FROM ";
  private static final String EXPECTED = "1000 500500 é9";

  private FilesHost() {}

  public static void main(String[] arguments) throws SQLException, IOException {
    try (Connection connection = DriverManager.getConnection(URL);
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t AS SELECT n, 'é' || (n % 10) AS word FROM generate_series(1, 1000) g(n)");
    }
    try (Connection connection = DriverManager.getConnection(URL);
        Statement statement = connection.createStatement()) {
      check(statement, TOTALS + "t", EXPECTED);
      for (String file :
          List.of("t.csv", "t.csv.gz", "t.csv.zst", "t.json", "t.parquet", "t.arrow")) {
        statement.execute("COPY t TO '" + file + "'");
        check(statement, TOTALS + "'" + file + "'", EXPECTED);
      }
      String sentence = "Съешь же ещё этих мягких французских булок да выпей чаю";
      Files.writeString(
          Path.of("old.csv"), "line\n" + (sentence + "\n").repeat(20), Charset.forName("KOI8-R"));
      check(statement, "SELECT min(line) FROM 'old.csv'", sentence);
      check(statement, "SELECT regexp_replace('a12', '\\d+', 'b')", "ab");
      check(statement, "SELECT json_extract_string('{\"a\": [1, \"x\"]}', '$.a[1]')", "x");
      try (ResultSet plan =
          statement.executeQuery("EXPLAIN (FORMAT json) SELECT max(n + 1) FROM t")) {
        check(plan.next() && plan.getString(1).startsWith("{"), "The plan is not JSON");
      }
      try {
        statement.execute("SELECT n, count(*) FROM t GROUP BY word");
        check(false, "A column outside GROUP BY was accepted");
      } catch (SQLException e) {
        // It is recognised by its text in Calcite's resource bundle.
        check(e.getSQLState().equals("42803"), e.toString());
      }
    }
  }

  private static void check(Statement statement, String sql, String expected) throws SQLException {
    try (ResultSet rows = statement.executeQuery(sql)) {
      String actual = rows.next() ? rows.getString(1) : "no row";
      check(expected.equals(actual), sql + " gave " + actual);
    }
  }

  private static void check(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
