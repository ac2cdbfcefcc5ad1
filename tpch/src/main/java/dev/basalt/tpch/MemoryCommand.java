package dev.basalt.tpch;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.data.Workload;
import dev.basalt.tpch.memory.Job;
import dev.basalt.tpch.memory.Run;
import dev.basalt.tpch.memory.Workbench;
import dev.basalt.tpch.query.Query;
import java.io.BufferedReader;
import java.io.IOException;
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
    name = "memory",
    description =
        "Runs the queries on disk under a memory limit, and reports time and peak memory beside DuckDB's.")
final class MemoryCommand implements Callable<Integer> {
  @Mixin DataOptions options = new DataOptions(Workload.TPCH);

  @Option(
      names = "--limit",
      paramLabel = "SIZE",
      description = "Each engine's memory_limit (default: ${DEFAULT-VALUE}).")
  String limit = "256MB";

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The -Xmx of Basalt under the limit (default: ${DEFAULT-VALUE}).")
  String heap = "512m";

  @Option(
      names = "--queries",
      paramLabel = "N",
      split = ",",
      description = "The queries to run, such as 1,6 (default: all 22).")
  List<Query> queries = new ArrayList<>();

  @Option(
      names = "--large",
      description = "Also sort lineitem, group it by its comment, and join it to itself on that.")
  boolean large;

  @Option(
      names = "--runs",
      paramLabel = "RUN",
      split = ",",
      description =
          "Any of load, reference, limited, live, concurrent, unlimited and duckdb (default: limited,live,unlimited,duckdb). The first two also run when their files are missing.")
  List<Run> runs = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Where databases and answers are kept between runs (default: beside the data).")
  @Nullable Path keep;

  @Option(names = "--in-this-process", hidden = true)
  @Nullable Run own;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    if (options.settings.keySet().stream().anyMatch("memory_limit"::equalsIgnoreCase)) {
      throw options.misuse("Give memory_limit with --limit, so that DuckDB gets the same");
    }
    Workbench bench = workbench();
    if (own != null) {
      return bench.perform(own) ? ExitCode.OK : ExitCode.SOFTWARE;
    }
    List<Run> chosen =
        runs.isEmpty() ? List.of(Run.LIMITED, Run.LIVE, Run.UNLIMITED, Run.DUCKDB) : runs;
    options
        .out()
        .printf(
            "TPC-H scale %s, memory_limit=%s, -Xmx%s, %s threads%n",
            options.scale, limit, heap, options.threads());
    boolean right = true;
    for (Run run : Run.values()) {
      if ((chosen.contains(run) || bench.needs(run)) && !inOtherProcess(run)) {
        right = false;
        if (run == Run.LOAD || run == Run.REFERENCE) {
          break;
        }
      }
    }
    return right ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Workbench workbench() throws IOException {
    Dataset dataset = options.dataset();
    List<Job> jobs = new ArrayList<>();
    (queries.isEmpty() ? Query.all() : queries)
        .forEach(query -> jobs.add(Job.of(query, options.scale)));
    if (large) {
      jobs.addAll(Job.large());
    }
    // A folder of its own, since what it holds is replaced without asking.
    Path folder = (keep == null ? dataset.folder() : keep).resolve("memory-scale-" + options.scale);
    return new Workbench(
        folder, dataset, jobs, limit, options.threads(), options.settings, options.out());
  }

  private boolean inOtherProcess(Run run) throws IOException, InterruptedException {
    options.out().printf("%n%s%n", run.title());
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // One collector for all runs: a JVM that finds few cores would choose another.
    command.addAll(
        List.of("-XX:+UseG1GC", run.isConfined() ? "-Xmx" + heap : "-XX:MaxRAMPercentage=60"));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), TpchCommand.class.getName()));
    command.addAll(options.command.root().commandLine().getParseResult().originalArgs());
    command.add("--in-this-process=" + run);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (BufferedReader lines = process.inputReader()) {
      lines.lines().forEach(options.out()::println);
      return process.waitFor() == ExitCode.OK;
    } finally {
      process.destroy();
    }
  }
}
