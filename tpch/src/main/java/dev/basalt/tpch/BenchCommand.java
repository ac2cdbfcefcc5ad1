package dev.basalt.tpch;

import dev.basalt.tpch.bench.Benchmark;
import dev.basalt.tpch.bench.JsonReport;
import dev.basalt.tpch.bench.Report;
import dev.basalt.tpch.bench.Setup;
import dev.basalt.tpch.bench.TextReport;
import dev.basalt.tpch.bench.Trial;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.query.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description = "Times Basalt and DuckDB in turn on the same data, and validates every run.")
final class BenchCommand implements Callable<Integer> {
  private static final int MAX_RUNS = 10_000;

  @Mixin QueryOptions options;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Runs of each query after its first (default: ${DEFAULT-VALUE}).")
  int repeats = 7;

  @Option(
      names = "--new-constants",
      paramLabel = "N",
      description =
          "Runs of each query with constants not used before (default: ${DEFAULT-VALUE}).")
  int newConstants;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the new constants (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Also write every sample, the machine and the settings to this file.")
  @Nullable Path json;

  BenchCommand(QueryOptions options, int newConstants) {
    this.options = options;
    this.newConstants = newConstants;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    checkOptions();
    List<Trial> trials = new ArrayList<>();
    for (Task task : options.tasks()) {
      trials.add(new Trial(task, options.variants(task, newConstants, seed)));
    }
    int threads = options.threads();
    try (Engine subject = options.connect();
        Engine duckDb = Engine.duckDb(threads)) {
      Setup setup =
          new Setup(
              options.dataset(),
              options.source,
              options.url,
              options.settings,
              threads,
              options.referenceDescription(),
              repeats,
              newConstants,
              seed);
      // Otherwise the generator's garbage would be collected on some engine's time.
      System.gc();
      Report report = new Benchmark(setup, subject, duckDb, options.progress()).run(trials);
      options.out().printf("%s", TextReport.of(report));
      if (json != null) {
        Files.writeString(json, JsonReport.of(report));
      }
      return report.allValid() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }

  /** Finds what would spoil the run before it has taken minutes. */
  private void checkOptions() {
    if (Math.min(repeats, newConstants) < 0 || Math.max(repeats, newConstants) > MAX_RUNS) {
      throw options.misuse("--repeats and --new-constants must be from 0 to " + MAX_RUNS);
    }
    if (json != null) {
      Path folder = json.toAbsolutePath().getParent();
      if (folder == null
          || Files.isDirectory(json)
          || !Files.isDirectory(folder)
          || !Files.isWritable(Files.exists(json) ? json : folder)) {
        throw options.misuse(
            "Cannot write "
                + json
                + "; give --json a file in a folder that exists and is writable");
      }
    }
  }
}
