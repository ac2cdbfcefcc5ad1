package dev.basalt.shell;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The shell's entry point. It exits with 0, with 1 after an error, or with 2 for bad arguments. */
public final class ShellCommand {
  private ShellCommand() {}

  public static void main(String[] arguments) {
    System.exit(run(Streams.ofProcess(), Utf8Arguments.recover(arguments)));
  }

  static int run(Streams streams, String... words) {
    Arguments plain = Arguments.ofPlain(words);
    return plain == null ? Picocli.run(streams, words) : run(streams, plain);
  }

  private static int run(Streams streams, Arguments arguments) {
    Streams.Keyboard keyboard = arguments.scripts.isEmpty() ? streams.keyboard() : null;
    Screen screen = new Screen(streams, keyboard != null);
    try (Shell shell =
        new Shell(DriverManager.getConnection(arguments.url()), screen, arguments.format)) {
      if (keyboard != null) {
        Prompt.converse(keyboard, shell, screen);
        return 0;
      }
      boolean succeeded =
          arguments.scripts.isEmpty()
              ? shell.runScript("stdin", streams.in())
              : runAll(arguments.scripts, shell);
      return succeeded ? 0 : 1;
    } catch (SQLException e) {
      screen.error(ErrorReport.describe(e));
    } catch (IOException e) {
      screen.error("Error: " + e.getMessage());
    }
    return 1;
  }

  private static boolean runAll(List<Arguments.Script> scripts, Shell shell) throws IOException {
    for (Arguments.Script script : scripts) {
      boolean succeeded =
          script.file == null
              ? shell.runText("-c", requireNonNull(script.sql))
              : shell.runFile(script.file);
      if (!succeeded || shell.hasQuit()) {
        return succeeded;
      }
    }
    return true;
  }

  /** A class of its own, so that a plain command line loads none of picocli's. */
  private static final class Picocli {
    static int run(Streams streams, String[] words) {
      Arguments arguments = new Arguments();
      CommandLine command =
          new CommandLine(arguments)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setExpandAtFiles(false);
      try {
        command.parseArgs(words);
      } catch (ParameterException e) {
        PrintWriter errors = new PrintWriter(streams.errors(), true, StandardCharsets.UTF_8);
        errors.println(TerminalText.escape(String.valueOf(e.getMessage())));
        command.usage(errors);
        return CommandLine.ExitCode.USAGE;
      }
      if (arguments.help) {
        command.usage(new PrintWriter(streams.out(), true, StandardCharsets.UTF_8));
        return 0;
      }
      return ShellCommand.run(streams, arguments);
    }
  }
}
