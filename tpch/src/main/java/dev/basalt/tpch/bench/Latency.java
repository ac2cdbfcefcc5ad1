package dev.basalt.tpch.bench;

import dev.basalt.tpch.validate.DuckDb;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times what planning and set-up cost, on Basalt and on DuckDB: tiny queries, and a very long one.
 */
public final class Latency {
  private static final int ROWS = 1_000;
  private static final int WARM_UP_RUNS = 5_000;
  private static final int TIMED_RUNS = 1_000;
  private static final int LIST_LENGTH = 50_000;

  /** One run, numbered so that it can use constants that no other has. Returns its one value. */
  private interface Run {
    long answer(int number) throws SQLException;
  }

  private Latency() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection basalt = DriverManager.getConnection("jdbc:basalt:");
        Connection duckDb = DuckDb.inMemory()) {
      measure("Basalt", basalt);
      measure("DuckDB", duckDb);
    }
  }

  private static void measure(String engine, Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t AS SELECT i AS id, 2 * i AS twice FROM generate_series(0, %d) s(i)"
              .formatted(ROWS - 1));
      String members =
          IntStream.range(0, LIST_LENGTH)
              .mapToObj(i -> String.valueOf(2 * i))
              .collect(Collectors.joining(", "));
      Run longList =
          number ->
              value(statement.executeQuery("SELECT count(*) FROM t WHERE id IN (" + members + ")"));
      report(engine, "an IN list of 50,000 values, first run", millis(longList, 0, ROWS / 2));

      Run fresh =
          number ->
              value(
                  statement.executeQuery(
                      "SELECT twice FROM t WHERE id = %d AND twice < %d"
                          .formatted(number % ROWS, 2 * ROWS + number)));
      report(engine, "a new query, median", medianMillis(fresh));
    }
    try (PreparedStatement lookUp =
        connection.prepareStatement("SELECT twice FROM t WHERE id = ?")) {
      Run prepared =
          number -> {
            lookUp.setLong(1, number % ROWS);
            return value(lookUp.executeQuery());
          };
      report(engine, "a prepared query, median", medianMillis(prepared));
    }
  }

  private static double medianMillis(Run run) throws SQLException {
    double[] times = new double[WARM_UP_RUNS + TIMED_RUNS];
    for (int number = 0; number < times.length; number++) {
      times[number] = millis(run, number, 2L * (number % ROWS));
    }
    Arrays.sort(times, WARM_UP_RUNS, times.length);
    return times[WARM_UP_RUNS + TIMED_RUNS / 2];
  }

  private static double millis(Run run, int number, long expected) throws SQLException {
    long start = System.nanoTime();
    long answer = run.answer(number);
    long elapsed = System.nanoTime() - start;
    if (answer != expected) {
      throw new IllegalStateException("Expected " + expected + " but found " + answer);
    }
    return elapsed / 1e6;
  }

  private static long value(ResultSet rows) throws SQLException {
    try (rows) {
      rows.next();
      return rows.getLong(1);
    }
  }

  private static void report(String engine, String what, double millis) {
    System.out.printf(Locale.ROOT, "%s, %s: %.3f ms%n", engine, what, millis);
  }
}
