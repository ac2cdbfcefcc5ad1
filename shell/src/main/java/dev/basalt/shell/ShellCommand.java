package dev.basalt.shell;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The shell's entry point. It exits with 0, with 1 after an error, or with 2 for bad arguments. */
@Command(
    name = "basalt",
    sortOptions = false,
    customSynopsis = "basalt [DATABASE] [-c SQL] [-f FILE] [OPTION]...",
    description =
        "Runs SQL from -c and -f in their order, or else from standard input or a prompt.",
    footer = "%nFor the TPC-H tools, see basalt tpch --help.")
public final class ShellCommand implements Callable<Integer> {
  private static final String URL_PREFIX = "jdbc:basalt:";

  /** One -c or one -f. */
  static final class Script {
    @Option(names = "-c", paramLabel = "SQL", order = 1, description = "Statements to run.")
    @Nullable String sql;

    @Option(
        names = "-f",
        paramLabel = "FILE",
        order = 2,
        description = "A script to run, in UTF-8.")
    @Nullable Path file;
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "DATABASE",
      description = "What follows jdbc:basalt: in a URL. Default: a private database in memory.")
  String database = "";

  @ArgGroup(multiplicity = "0..*")
  List<Script> scripts = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 3,
      description = "A setting; SHOW SETTINGS lists them.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 4,
      description = "table (the default), csv, json, markdown or line.")
  Format format = Format.TABLE;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 5,
      description = "Shows this help.")
  boolean help;

  private final Streams streams;

  private ShellCommand(Streams streams) {
    this.streams = streams;
  }

  public static void main(String[] arguments) {
    System.exit(run(Streams.ofProcess(), Utf8Arguments.recover(arguments)));
  }

  static int run(Streams streams, String... arguments) {
    return new CommandLine(new ShellCommand(streams))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(streams.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(streams.errors(), true, StandardCharsets.UTF_8))
        .setParameterExceptionHandler(ShellCommand::refuse)
        .execute(arguments);
  }

  private static int refuse(ParameterException problem, String[] unused) {
    CommandLine command = problem.getCommandLine();
    command.getErr().println(TerminalText.escape(String.valueOf(problem.getMessage())));
    command.usage(command.getErr());
    return CommandLine.ExitCode.USAGE;
  }

  @Override
  public Integer call() {
    Streams.Keyboard keyboard = scripts.isEmpty() ? streams.keyboard() : null;
    Screen screen = new Screen(streams, keyboard != null);
    try (Shell shell = new Shell(DriverManager.getConnection(url()), screen, format)) {
      if (keyboard == null) {
        return runScripts(shell) ? 0 : 1;
      }
      Prompt.converse(keyboard, shell, screen);
      return 0;
    } catch (SQLException e) {
      screen.error(ErrorReport.describe(e));
    } catch (IOException e) {
      screen.error("Error: " + e.getMessage());
    }
    return 1;
  }

  private boolean runScripts(Shell shell) throws IOException {
    if (scripts.isEmpty()) {
      return shell.runScript("stdin", streams.in());
    }
    for (Script script : scripts) {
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

  /** Settings go in the URL because there, unlike in Properties, a misspelt name is an error. */
  private String url() {
    StringBuilder url = new StringBuilder(database.startsWith(URL_PREFIX) ? "" : URL_PREFIX);
    url.append(database);
    settings.forEach(
        (name, value) ->
            url.append(url.indexOf("?") < 0 ? '?' : '&')
                .append(encode(name))
                .append('=')
                .append(encode(value)));
    return url.toString();
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
