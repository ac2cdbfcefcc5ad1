package dev.basalt.tpch;

import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.query.Query;
import dev.basalt.tpch.validate.Printable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code ./basalt tpch}. */
@Command(
    name = "basalt tpch",
    description =
        "Generates TPC-H data, checks Basalt's answers and compares its speed with DuckDB's.",
    subcommands = {GenerateCommand.class, RunCommand.class, BenchCommand.class})
public final class TpchCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private TpchCommand() {}

  /** Exits with 0 on success, 1 after a wrong answer or an error, and 2 on a wrong command line. */
  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  /** Returns the command, for a caller that sets its output streams or must not exit. */
  public static CommandLine commandLine() {
    return new CommandLine(new TpchCommand())
        .registerConverter(Scale.class, converter(Scale::parse))
        .registerConverter(Query.class, converter(TpchCommand::parseQuery))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(TpchCommand::reportMisuse)
        .setExecutionExceptionHandler(TpchCommand::reportFailure);
  }

  private static Query parseQuery(String text) {
    if (!text.matches("[qQ]?\\d{1,9}")) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a query's number; write them like 1,6");
    }
    return Query.numbered(Integer.parseInt(text.replaceFirst("[qQ]", "")));
  }

  private static <T> ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static int reportMisuse(ParameterException misuse, String[] arguments) {
    CommandLine command = misuse.getCommandLine();
    command.getErr().println("error: " + Printable.lines(String.valueOf(misuse.getMessage())));
    UnmatchedArgumentException.printSuggestions(misuse, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed) {
    command.getErr().println("error: " + Failure.describe(failure));
    if (failure instanceof RuntimeException) {
      failure.printStackTrace(command.getErr());
    }
    return ExitCode.SOFTWARE;
  }
}
