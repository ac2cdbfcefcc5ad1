package dev.basalt.tpch.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** Times one prepared batch of 200,000 rows, from the first setter until it is committed. */
public final class BatchInsert {
  private static final int ROWS = 200_000;
  private static final int RUNS = 6;
  private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);
  private static final String COLUMNS = "name VARCHAR, price DECIMAL(12,2), day DATE, score DOUBLE";
  private static final String BARE = "?, ?, ?, ?, ?";

  private BatchInsert() {}

  public static void main(String[] arguments) throws SQLException, IOException {
    Path folder = Files.createTempDirectory("basalt-batch");
    try {
      measure("in memory", "jdbc:basalt:");
      measure("on disk", "jdbc:basalt:" + folder);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void measure(String place, String url) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      measure(place + ", bare parameters", connection, "id BIGINT", BARE);
      measure(place + ", a primary key", connection, "id BIGINT PRIMARY KEY", BARE);
      measure(place + ", expressions", connection, "id BIGINT", "? + 0, upper(?), ?, ?, ?");
    }
  }

  private static void measure(String what, Connection connection, String key, String values)
      throws SQLException {
    double[] times = new double[RUNS];
    try (Statement statement = connection.createStatement()) {
      for (int run = 0; run < RUNS; run++) {
        statement.execute("CREATE OR REPLACE TABLE t (" + key + ", " + COLUMNS + ")");
        times[run] = millis(connection, "INSERT INTO t VALUES (" + values + ")");
        check(statement);
      }
    }
    Arrays.sort(times, 1, RUNS);
    System.out.printf(
        Locale.ROOT,
        "%s: first %.0f ms, then a median of %.0f ms%n",
        what,
        times[0],
        times[RUNS / 2]);
  }

  private static double millis(Connection connection, String sql) throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      long start = System.nanoTime();
      for (int row = 0; row < ROWS; row++) {
        insert.setInt(1, row);
        insert.setString(2, "customer " + row);
        insert.setBigDecimal(3, BigDecimal.valueOf(row, 1));
        insert.setObject(4, row % 10 == 0 ? null : FIRST_DAY.plusDays(row % 1000));
        insert.setDouble(5, row / 7.0);
        insert.addBatch();
      }
      insert.executeBatch();
      return (System.nanoTime() - start) / 1e6;
    }
  }

  private static void check(Statement statement) throws SQLException {
    try (ResultSet totals = statement.executeQuery("SELECT sum(id), 10 * sum(price) FROM t")) {
      long expected = (long) ROWS * (ROWS - 1) / 2;
      if (!totals.next() || totals.getLong(1) != expected || totals.getLong(2) != expected) {
        throw new IllegalStateException("The table does not hold the rows that were inserted");
      }
    }
  }
}
