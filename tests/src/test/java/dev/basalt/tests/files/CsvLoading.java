package dev.basalt.tests.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Prints how long each engine takes to make tables of a folder's CSV files, detecting everything.
 * Its arguments are the folder and any number of JDBC URLs.
 */
public final class CsvLoading {
  private CsvLoading() {}

  public static void main(String[] arguments) throws SQLException, IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(Path.of(arguments[0]))) {
      files = all.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
    System.out.printf("| Engine | Rows | Seconds | CPU seconds |%n|---|---|---|---|%n");
    for (String url : List.of(arguments).subList(1, arguments.length)) {
      try (Connection connection = DriverManager.getConnection(url);
          Statement statement = connection.createStatement()) {
        statement.execute("SELECT 1");
        long processorStart = processorNanos();
        long start = System.nanoTime();
        long rows = 0;
        for (int table = 0; table < files.size(); table++) {
          rows += load(statement, "t" + table, files.get(table));
        }
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %.1f | %.1f |%n",
            url,
            rows,
            (System.nanoTime() - start) / 1e9,
            (processorNanos() - processorStart) / 1e9);
      }
    }
  }

  private static long load(Statement statement, String table, Path file) throws SQLException {
    String path = file.toString().replace("'", "''");
    statement.execute("CREATE TABLE %s AS SELECT * FROM read_csv('%s')".formatted(table, path));
    try (ResultSet count = statement.executeQuery("SELECT count(*) FROM " + table)) {
      count.next();
      return count.getLong(1);
    }
  }

  private static long processorNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
