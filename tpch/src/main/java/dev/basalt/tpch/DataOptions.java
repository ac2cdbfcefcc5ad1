package dev.basalt.tpch;

import dev.basalt.tpch.data.DataFolder;
import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.data.Progress;
import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.data.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that every command takes, and its line to the user. */
class DataOptions {
  private static final int MAX_THREADS = 4096;

  private final Workload workload;

  @Spec CommandSpec command = CommandSpec.create();

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description = "About the data's size in GB (default: ${DEFAULT-VALUE}).")
  Scale scale = Scale.parse("1");

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder for this scale's data (default: one in the user's cache).")
  @Nullable Path data;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A Basalt setting. DuckDB and the generator follow 'threads' too.")
  Map<String, String> settings = new LinkedHashMap<>();

  DataOptions(Workload workload) {
    this.workload = workload;
  }

  /** Returns the data, generating it if it is not there. */
  Dataset dataset() throws IOException {
    Path folder =
        data != null
            ? data
            : DataFolder.defaultLocation(
                workload, scale, System.getenv(), Path.of(System.getProperty("user.home")));
    Progress progress = progress();
    return new DataFolder(folder, workload, scale)
        .prepare(workload.generator(scale, threads(), progress), progress);
  }

  int threads() {
    int threads = Runtime.getRuntime().availableProcessors();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      if (setting.getKey().equalsIgnoreCase("threads")) {
        threads = setting.getValue().matches("\\d{1,9}") ? Integer.parseInt(setting.getValue()) : 0;
        if (threads < 1 || threads > MAX_THREADS) {
          throw misuse(
              "'threads' must be from 1 to " + MAX_THREADS + ", not '" + setting.getValue() + "'");
        }
      }
    }
    return threads;
  }

  Progress progress() {
    return RootCommand.progress(command);
  }

  PrintWriter out() {
    return command.commandLine().getOut();
  }

  ParameterException misuse(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
