package dev.basalt.tpch.bench;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Times commits of single rows to a database on disk, and then scans of that table beside one that
 * was loaded in bulk. Its argument is a folder that is new or empty.
 */
public final class SingleRows {
  private static final int ROWS = 100_000;
  private static final int SCANS = 2_000;
  private static final String SCAN =
      "SELECT kind, count(*), sum(price), max(day) FROM %s WHERE id %% 3 > 0 AND note LIKE '%%7%%' GROUP BY kind ORDER BY kind";

  private SingleRows() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:basalt:" + arguments[0]);
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE singly (id BIGINT, kind VARCHAR, price DECIMAL(9, 2), day DATE, note VARCHAR)");
      long start = System.nanoTime();
      insertSingly(connection);
      report("One commit, mean", (System.nanoTime() - start) / 1e6 / ROWS);
      statement.execute("CREATE TABLE in_bulk AS SELECT * FROM singly");
      statement.execute("CHECKPOINT");
      compareScans(statement);
    }
  }

  private static void insertSingly(Connection connection) throws SQLException {
    Random random = new Random(1);
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO singly VALUES (?, ?, ?, ?, ?)")) {
      for (int id = 0; id < ROWS; id++) {
        insert.setLong(1, id);
        insert.setString(2, "kind " + random.nextInt(8));
        insert.setBigDecimal(3, BigDecimal.valueOf(random.nextInt(100_000), 2));
        insert.setObject(4, LocalDate.ofEpochDay(19_000 + random.nextInt(1000)));
        insert.setString(5, "order number " + random.nextInt());
        insert.executeUpdate();
      }
    }
  }

  /**
   * The tables take turns, so that noise falls on both. The first half of the runs is a warm-up.
   */
  private static void compareScans(Statement statement) throws SQLException {
    List<String> tables = List.of("singly", "in_bulk");
    double[][] times = new double[tables.size()][SCANS];
    Set<String> answers = new HashSet<>();
    for (int scan = 0; scan < SCANS; scan++) {
      for (int table = 0; table < tables.size(); table++) {
        long start = System.nanoTime();
        answers.add(answer(statement, SCAN.formatted(tables.get(table))));
        times[table][scan] = (System.nanoTime() - start) / 1e6;
      }
    }
    if (answers.size() != 1) {
      throw new IllegalStateException("The answers differ: " + answers);
    }
    for (int table = 0; table < tables.size(); table++) {
      Arrays.sort(times[table], SCANS / 2, SCANS);
      report("A scan of " + tables.get(table) + ", median", times[table][SCANS * 3 / 4]);
    }
  }

  private static String answer(Statement statement, String sql) throws SQLException {
    StringJoiner values = new StringJoiner(" ");
    try (ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        for (int column = 1; column <= 4; column++) {
          values.add(rows.getString(column));
        }
      }
    }
    return values.toString();
  }

  private static void report(String what, double millis) {
    System.out.printf(Locale.ROOT, "%s: %.3f ms%n", what, millis);
  }
}
