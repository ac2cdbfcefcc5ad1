package dev.basalt.tpch;

import dev.basalt.tpch.data.Workload;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code ./basalt tpch}. */
@Command(
    name = "basalt tpch",
    description =
        "Generates TPC-H data, checks Basalt's answers and compares its speed with DuckDB's.")
public final class TpchCommand extends RootCommand {
  private TpchCommand() {}

  /** Exits with 0 on success, 1 after a wrong answer or an error, and 2 on a wrong command line. */
  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  /** Returns the command, for a caller that sets its output streams or must not exit. */
  public static CommandLine commandLine() {
    return new TpchCommand()
        .with(
            new GenerateCommand(Workload.TPCH),
            new RunCommand(new TpchOptions()),
            new BenchCommand(new TpchOptions(), 4),
            new MemoryCommand());
  }
}
