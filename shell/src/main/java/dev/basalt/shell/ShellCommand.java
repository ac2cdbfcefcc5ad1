package dev.basalt.shell;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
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
import picocli.CommandLine.Parameters;

/** The shell's entry point. It exits with 0, with 1 after an error, or with 2 for bad arguments. */
@Command(
    name = "basalt",
    sortOptions = false,
    customSynopsis = "basalt [DATABASE] [-c SQL] [-f FILE] [OPTION]...",
    description = "Runs SQL from -c and -f in their order, or else from standard input.",
    footer = "%nFor the TPC-H tools, see basalt tpch --help.")
public final class ShellCommand implements Callable<Integer> {
  private static final String URL_PREFIX = "jdbc:basalt:";

  enum Format {
    TABLE,
    CSV,
    JSON,
    MARKDOWN
  }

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
      description = "table (the default), csv, json or markdown.")
  Format format = Format.TABLE;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 5,
      description = "Shows this help.")
  boolean help;

  private final Streams streams;
  private final Writer out;
  private final PrintWriter errors;

  private ShellCommand(Streams streams) {
    this.streams = streams;
    this.out = new BufferedWriter(new OutputStreamWriter(streams.out(), StandardCharsets.UTF_8));
    this.errors = new PrintWriter(streams.errors(), true, StandardCharsets.UTF_8);
  }

  public static void main(String[] arguments) {
    System.exit(run(Streams.ofProcess(), Utf8Arguments.recover(arguments)));
  }

  static int run(Streams streams, String... arguments) {
    ShellCommand command = new ShellCommand(streams);
    return new CommandLine(command)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(command.out))
        .setErr(command.errors)
        .execute(arguments);
  }

  @Override
  public Integer call() {
    try (Connection connection = DriverManager.getConnection(url())) {
      return runAll(new Shell(connection, printer(), out, errors)) ? 0 : 1;
    } catch (SQLException e) {
      Shell.report(errors, Shell.describe(e));
    } catch (IOException e) {
      Shell.report(errors, "Error: " + e.getMessage());
    }
    return 1;
  }

  private boolean runAll(Shell shell) throws IOException {
    if (scripts.isEmpty()) {
      if (!streams.interactive()) {
        return shell.runScript("stdin", streams.in());
      }
      shell.converse(streams.in());
    }
    for (Script script : scripts) {
      try (InputStream input = open(script)) {
        if (!shell.runScript(script.file == null ? "-c" : script.file.toString(), input)) {
          return false;
        }
      }
    }
    return true;
  }

  private static InputStream open(Script script) throws IOException {
    if (script.file == null) {
      return new ByteArrayInputStream(requireNonNull(script.sql).getBytes(StandardCharsets.UTF_8));
    }
    if (!Files.isReadable(script.file) || Files.isDirectory(script.file)) {
      throw new IOException(
          script.file + " is not a file that can be read; check the path after -f");
    }
    return Files.newInputStream(script.file);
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

  private ResultPrinter printer() {
    return switch (format) {
      case TABLE -> new TablePrinter(false);
      case MARKDOWN -> new TablePrinter(true);
      case CSV -> new CsvPrinter(streams.toTerminal());
      case JSON -> new JsonPrinter();
    };
  }
}
