package dev.basalt.tpch.memory;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.validate.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/**
 * The databases and answers that are kept in a folder between runs, and the runs on them.
 *
 * @param settings Basalt's, but for its limit
 */
public record Workbench(
    Path folder,
    Dataset dataset,
    List<Job> jobs,
    String limit,
    int threads,
    Map<String, String> settings,
    PrintWriter out) {
  private static final int CLIENTS = 8;
  private static final String BASALT = "basalt";
  private static final String DUCKDB = "duckdb";

  /** Whether a run has yet to make what the others need. */
  public boolean needs(Run run) throws IOException {
    if (run == Run.LOAD) {
      return !Files.exists(folder.resolve(BASALT));
    }
    boolean missing = !Files.exists(folder.resolve(DUCKDB));
    for (Job job : jobs) {
      missing |= !answers().has(job);
    }
    return run == Run.REFERENCE && missing;
  }

  private SavedAnswers answers() {
    return new SavedAnswers(folder.resolve("answers"));
  }

  /**
   * Does a run in this process, prints its figures, and returns whether all its answers were right.
   */
  public boolean perform(Run run) throws IOException, SQLException, InterruptedException {
    switch (run) {
      case LOAD -> load(run, BASALT);
      case REFERENCE -> saveAnswers();
      default -> {
        return measure(run);
      }
    }
    return true;
  }

  /** A database gets its name only once it is whole. */
  private void load(Run run, String name) throws IOException, SQLException {
    Path partial = folder.resolve(name + ".partial");
    delete(partial);
    Files.createDirectories(partial);
    try (Engine engine = Engine.connect(url(run, partial), properties(run))) {
      engine.query("SELECT 1");
      try (PeakMeter meter = PeakMeter.ofAnonymousMemory()) {
        double millis = engine.load(dataset) + engine.execute("CHECKPOINT");
        printTotal(millis, meter.takePeak(), meter);
      }
    }
    delete(folder.resolve(name));
    Files.move(partial, folder.resolve(name));
  }

  private void saveAnswers() throws IOException, SQLException {
    if (!Files.exists(folder.resolve(DUCKDB))) {
      load(Run.REFERENCE, DUCKDB);
    }
    try (Connection duckDb = connect(Run.REFERENCE)) {
      for (Job job : jobs) {
        if (!answers().has(job)) {
          answers().save(job, job.run(duckDb));
        }
      }
    }
  }

  /** What came of a job. The peak is the whole process's, since the last job ended. */
  private record Outcome(boolean right, double millis, long peak) {}

  private boolean measure(Run run) throws IOException, SQLException, InterruptedException {
    try (Connection connection = connect(run)) {
      Result.query(connection, "SELECT 1");
      try (PeakMeter meter =
          run == Run.LIVE ? PeakMeter.ofLiveHeap() : PeakMeter.ofAnonymousMemory()) {
        long start = System.nanoTime();
        List<Outcome> outcomes = new ArrayList<>();
        double millis = 0;
        if (run == Run.CONCURRENT) {
          outcomes.addAll(attemptAtOnce(meter));
          millis = (System.nanoTime() - start) / 1e6;
        } else {
          for (Job job : jobs) {
            Outcome outcome = attempt(job, connection, meter);
            outcomes.add(outcome);
            millis += outcome.millis();
          }
        }
        long right = outcomes.stream().filter(Outcome::right).count();
        out.printf("%s of %s match DuckDB's answers%n", right, jobs.size());
        printTotal(millis, outcomes.stream().mapToLong(Outcome::peak).max().orElse(0), meter);
        return right == jobs.size();
      }
    }
  }

  private List<Outcome> attemptAtOnce(PeakMeter meter) throws IOException, InterruptedException {
    List<Callable<Outcome>> attempts = new ArrayList<>();
    for (Job job : jobs) {
      attempts.add(
          () -> {
            try (Connection own = connect(Run.CONCURRENT)) {
              return attempt(job, own, meter);
            }
          });
    }
    // The large ones come last, and should overlap the most.
    Collections.reverse(attempts);
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      List<Outcome> outcomes = new ArrayList<>();
      for (Future<Outcome> outcome : clients.invokeAll(attempts)) {
        outcomes.add(outcome.get());
      }
      return outcomes;
    } catch (ExecutionException e) {
      throw new IOException("A client failed: " + e.getCause(), e);
    } finally {
      clients.shutdownNow();
    }
  }

  private Outcome attempt(Job job, Connection connection, PeakMeter meter) throws IOException {
    long start = System.nanoTime();
    Result result = null;
    Optional<String> fault = Optional.empty();
    try {
      result = job.run(connection);
    } catch (SQLException e) {
      fault = Optional.of("ERROR " + Failure.describe(e));
    }
    double millis = (System.nanoTime() - start) / 1e6;
    long peak = meter.takePeak();
    if (result != null) {
      fault = job.validator().check(answers().load(job), result).map(found -> "WRONG " + found);
    }
    out.printf(
        Locale.ROOT,
        "%-6s%,11.1f ms%,9.0f MB  %s%n",
        job.name(),
        millis,
        peak / 1e6,
        fault.orElse("ok"));
    out.flush();
    return new Outcome(fault.isEmpty(), millis, peak);
  }

  private void printTotal(double millis, long peak, PeakMeter meter) {
    out.printf(
        Locale.ROOT,
        "Total %.2f s; peak %s %,.0f MB above an idle connection's %,.0f MB%n",
        millis / 1e3,
        meter.name(),
        peak / 1e6,
        meter.idleBytes() / 1e6);
    out.flush();
  }

  private static boolean onDuckDb(Run run) {
    return run == Run.REFERENCE || run == Run.DUCKDB;
  }

  private Connection connect(Run run) throws SQLException {
    Properties properties = new Properties();
    properties.putAll(properties(run));
    return DriverManager.getConnection(
        url(run, folder.resolve(onDuckDb(run) ? DUCKDB : BASALT)), properties);
  }

  private static String url(Run run, Path database) {
    Path absolute = database.toAbsolutePath();
    return onDuckDb(run)
        ? "jdbc:duckdb:" + absolute.resolve("tpch.duckdb")
        : Engine.IN_MEMORY + absolute;
  }

  private Map<String, String> properties(Run run) {
    Map<String, String> properties = new HashMap<>(settings);
    if (onDuckDb(run)) {
      properties.clear();
      properties.put("threads", String.valueOf(threads));
      properties.put("autoinstall_known_extensions", "false");
      // Otherwise it gathers a whole result, outside its limit.
      properties.put("jdbc_stream_results", "true");
    }
    if (run.isConfined() || run == Run.DUCKDB) {
      properties.put("memory_limit", limit);
    }
    return properties;
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> paths = Files.walk(tree)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
