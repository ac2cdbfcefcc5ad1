package dev.basalt.tpch;

import dev.basalt.tpch.data.Workload;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code ./basalt tpcds}. */
@Command(
    name = "basalt tpcds",
    description =
        "Generates TPC-DS data, checks Basalt's answers and compares its speed with DuckDB's.")
public final class TpcdsCommand extends RootCommand {
  private TpcdsCommand() {}

  /** Exits with 0 on success, 1 after a wrong answer or an error, and 2 on a wrong command line. */
  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  /** Returns the command, for a caller that sets its output streams or must not exit. */
  public static CommandLine commandLine() {
    return new TpcdsCommand()
        .with(
            new GenerateCommand(Workload.TPCDS),
            new RunCommand(new TpcdsOptions()),
            new BenchCommand(new TpcdsOptions(), 0));
  }
}
