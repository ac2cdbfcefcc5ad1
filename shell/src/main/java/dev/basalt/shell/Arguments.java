package dev.basalt.shell;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line, as picocli fills it in. */
@Command(
    name = "basalt",
    sortOptions = false,
    customSynopsis = "basalt [DATABASE] [-c SQL] [-f FILE] [OPTION]...",
    description =
        "Runs SQL from -c and -f in their order, or else from standard input or a prompt.",
    footer = "%nFor the TPC-H tools, see basalt tpch --help.")
final class Arguments {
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
    @Nullable String file;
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

  /**
   * Reads the plainest command lines without picocli, which would add a fifth to a short script's
   * time. Gives null for any other, and for any that is wrong.
   */
  static @Nullable Arguments ofPlain(String... words) {
    Arguments arguments = new Arguments();
    int first = words.length % 2;
    if (first == 1) {
      arguments.database = words[0];
    }
    Set<String> seen = new HashSet<>();
    for (int i = first; i < words.length; i += 2) {
      boolean repeatsFormat = !seen.add(words[i]) && words[i].equals("--format");
      if (repeatsFormat
          || words[i + 1].startsWith("-")
          || !arguments.take(words[i], words[i + 1])) {
        return null;
      }
    }
    return arguments.database.startsWith("-") ? null : arguments;
  }

  private boolean take(String option, String value) {
    switch (option) {
      case "-c", "-f" -> {
        Script script = new Script();
        script.sql = option.equals("-c") ? value : null;
        script.file = option.equals("-f") ? value : null;
        return scripts.add(script);
      }
      case "--format" -> {
        for (Format each : Format.values()) {
          if (each.name().equalsIgnoreCase(value)) {
            format = each;
            return true;
          }
        }
        return false;
      }
      default -> {
        return false;
      }
    }
  }

  /** Settings go in the URL because there, unlike in Properties, a misspelt name is an error. */
  String url() {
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
