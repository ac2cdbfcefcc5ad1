package dev.basalt.tests.files;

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
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Prints the time and memory that each format takes to write, query and load at one size and at ten
 * times that. Its argument is the smaller number of rows.
 */
public final class FileScaling {
  private static final int RUNS = 3;
  private static final List<String> FILES =
      List.of("rows.csv", "rows.csv.gz", "rows.json", "rows.parquet", "rows.arrow");
  private static final String ROWS =
      "SELECT n AS id, (n * 7919 %% 100000 * 0.01)::DECIMAL(9,2) AS price, DATE '2020-01-01' + (n %% 1500)::INTEGER AS sold,"
          + " 'shop ' || n %% 50 AS shop, 'note, ' || n * 2654435761 %% 4294967296 AS note FROM range(%d) r(n)";

  /** The least of the runs' times, and the most memory that any of them was seen to reserve. */
  private record Cost(double seconds, double processorSeconds, double megabytes) {}

  private final Statement statement;
  private final MemoryBudget memory;
  private final ScheduledExecutorService sampler;

  private FileScaling(Statement statement, MemoryBudget memory, ScheduledExecutorService sampler) {
    this.statement = statement;
    this.memory = memory;
    this.sampler = sampler;
  }

  public static void main(String[] arguments) throws SQLException, IOException {
    long rows = arguments.length == 0 ? 300_000 : Long.parseLong(arguments[0]);
    Path folder = Files.createTempDirectory("basalt-scaling");
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    try (Connection connection = DriverManager.getConnection("jdbc:basalt:");
        Statement statement = connection.createStatement()) {
      FileScaling scaling =
          new FileScaling(statement, connection.unwrap(Session.class).database().memory(), sampler);
      System.out.printf(
          "| File | Work | Seconds | CPU seconds | Peak MB reserved |%n|---|---|---|---|---|%n");
      for (String name : FILES) {
        scaling.report(folder.resolve(name), rows);
      }
    } finally {
      sampler.shutdownNow();
      for (String name : FILES) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.delete(folder);
    }
  }

  private void report(Path file, long rows) throws SQLException {
    // The larger comes first, so that warming up cannot flatter it.
    Map<String, Cost> large = measure(file, 10 * rows);
    measure(file, rows)
        .forEach(
            (work, small) -> {
              Cost big = large.get(work);
              System.out.printf(
                  Locale.ROOT,
                  "| `%s` | %s | %.2f → %.2f | %.2f → %.2f | %.0f → %.0f |%n",
                  file.getFileName(),
                  work,
                  small.seconds(),
                  big.seconds(),
                  small.processorSeconds(),
                  big.processorSeconds(),
                  small.megabytes(),
                  big.megabytes());
            });
  }

  private Map<String, Cost> measure(Path file, long rows) throws SQLException {
    String path = "'" + file.toString().replace("'", "''") + "'";
    Map<String, Cost> costs = new LinkedHashMap<>();
    costs.put("write", measure("COPY (" + ROWS.formatted(rows) + ") TO " + path));
    costs.put(
        "query",
        measure(
            "SELECT shop, sum(id), sum(price), max(sold), max(note) FROM "
                + path
                + " GROUP BY shop"));
    costs.put(
        "load",
        measure("COPY t FROM " + path + (file.toString().contains(".csv") ? " (HEADER)" : "")));
    return costs;
  }

  private Cost measure(String sql) throws SQLException {
    double seconds = Double.MAX_VALUE;
    double processorSeconds = Double.MAX_VALUE;
    AtomicLong peak = new AtomicLong();
    for (int run = 0; run < RUNS; run++) {
      statement.execute("CREATE OR REPLACE TABLE t AS " + ROWS.formatted(0));
      ScheduledFuture<?> sampling =
          sampler.scheduleAtFixedRate(
              () -> peak.accumulateAndGet(memory.used(), Math::max), 0, 1, TimeUnit.MILLISECONDS);
      long start = System.nanoTime();
      Duration processorStart = processorTime();
      if (statement.execute(sql)) {
        try (ResultSet result = statement.getResultSet()) {
          while (result.next()) {
            result.getString(1);
          }
        }
      }
      seconds = Math.min(seconds, (double) (System.nanoTime() - start) / 1e9);
      processorSeconds =
          Math.min(
              processorSeconds, (double) processorTime().minus(processorStart).toMillis() / 1e3);
      sampling.cancel(false);
    }
    return new Cost(seconds, processorSeconds, (double) peak.get() / 1e6);
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
