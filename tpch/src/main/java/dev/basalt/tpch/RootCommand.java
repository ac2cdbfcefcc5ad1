package dev.basalt.tpch;

import dev.basalt.tpch.data.Progress;
import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.query.Query;
import dev.basalt.tpch.validate.Printable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the commands share: help, and the wording and exit codes of errors. */
abstract class RootCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  // Console.isTerminal needs Java 22. Where a console is always there, a log just gets more lines.
  @SuppressWarnings("SystemConsoleNull")
  static Progress progress(CommandSpec command) {
    return new Progress(command.commandLine().getErr(), System.console() != null);
  }

  CommandLine with(Object... subcommands) {
    CommandLine command = new CommandLine(this);
    for (Object subcommand : subcommands) {
      command.addSubcommand(subcommand);
    }
    return command
        .registerConverter(Scale.class, converter(Scale::parse))
        .registerConverter(Query.class, converter(Query::parse))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(RootCommand::reportMisuse)
        .setExecutionExceptionHandler(RootCommand::reportFailure);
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
