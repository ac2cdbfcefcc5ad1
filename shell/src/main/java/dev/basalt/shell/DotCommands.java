package dev.basalt.shell;

import dev.basalt.driver.script.SchemaScript;
import dev.basalt.driver.session.Session;
import dev.basalt.driver.settings.Settings;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Carries out the lines that start with a dot. */
final class DotCommands {
  private static final int MAX_NESTED_SCRIPTS = 32;
  private static final int USAGE_CELLS = 19;
  private static final List<Map.Entry<String, String>> KEYS =
      List.of(
          Map.entry("Enter", "Run the input if it ends with ; or else start a new line"),
          Map.entry("Tab", "Complete a keyword, function, table, column or file"),
          Map.entry("Up, Down, Ctrl-R", "Recall or search earlier statements"),
          Map.entry("Ctrl-C", "Cancel the statement, or clear the input"),
          Map.entry("Ctrl-D", "Leave"));

  private final Shell shell;
  private final StatementRunner runner;
  private final Screen screen;
  private int nestedScripts;
  private boolean quit;

  DotCommands(Shell shell, StatementRunner runner, Screen screen) {
    this.shell = shell;
    this.runner = runner;
    this.screen = screen;
  }

  boolean hasQuit() {
    return quit;
  }

  /** Returns false if a script that the command ran has reported an error. */
  boolean run(String line) throws IOException, SQLException {
    String[] words = line.replaceFirst(";$", "").strip().split("\\s+", 2);
    DotCommand command = named(words[0]);
    String argument = words.length == 1 ? "" : words[1].replaceFirst("^(['\"])(.*)\\1$", "$2");
    switch (command) {
      case TABLES -> tables(argument);
      case SCHEMA -> schema(argument);
      case READ -> {
        return read(argument);
      }
      case MODE -> mode(argument);
      case MAXROWS -> maxRows(argument);
      case TIMER -> timer(argument);
      case HELP -> help();
      case QUIT, EXIT -> {
        if (!argument.isEmpty()) {
          throw misused(command, argument);
        }
        quit = true;
      }
    }
    screen.out().flush();
    return true;
  }

  private static DotCommand named(String word) throws CommandException {
    for (DotCommand command : DotCommand.values()) {
      if (command.spelling().equalsIgnoreCase(word)) {
        return command;
      }
    }
    throw new CommandException("There is no command " + word + "; .help lists them");
  }

  private static CommandException misused(DotCommand command, String argument) {
    return new CommandException(
        "%s cannot take \"%s\". Usage: %s. %s"
            .formatted(command.spelling(), argument, command.usage(), command.help));
  }

  private void tables(String pattern) throws IOException, SQLException {
    BiPredicate<String, String> wanted = matcher(pattern);
    List<String> names =
        new Names(shell.connection())
            .tables().stream()
                .filter(table -> wanted.test(table.schema(), table.name()))
                .map(table -> TerminalText.escape(table.sql()))
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    int cells = names.stream().mapToInt(TerminalText::width).max().orElse(0) + 2;
    int perLine = screen.isTerminal() ? Math.max(1, screen.columns() / cells) : 1;
    for (int i = 0; i < names.size(); i++) {
      boolean endsLine = (i + 1) % perLine == 0 || i == names.size() - 1;
      screen
          .out()
          .write(endsLine ? names.get(i) + "\n" : TerminalText.pad(names.get(i), cells, false));
    }
    sayIfNone(names, pattern);
  }

  private void schema(String pattern) throws IOException, SQLException {
    List<String> statements = SchemaScript.of(session(), matcher(pattern));
    for (String statement : statements) {
      // A file or pipe gets the names as they are, so that the statements run.
      print(
          screen.isTerminal()
              ? TerminalText.escapeLines(statement.replace("\t", "  "))
              : statement);
    }
    sayIfNone(statements, pattern);
  }

  private void sayIfNone(List<String> found, String pattern) {
    if (found.isEmpty() && screen.isPrompting()) {
      screen.report(
          Style.FAINT, "No tables or views" + (pattern.isEmpty() ? "" : " match " + pattern));
    }
  }

  /** Tests a schema and a name against a pattern, which may include the schema. */
  private static BiPredicate<String, String> matcher(String pattern) {
    Pattern regex =
        Pattern.compile(
            Arrays.stream((pattern.isEmpty() ? "%" : pattern).split("[%*]+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    return (schema, name) ->
        regex.matcher(name).matches()
            || (pattern.contains(".") && regex.matcher(schema + "." + name).matches());
  }

  private boolean read(String file) throws IOException, SQLException {
    if (file.isEmpty()) {
      throw new CommandException("Name the script to run: " + DotCommand.READ.usage());
    }
    if (!session().settings().get(Settings.FILE_ACCESS)) {
      throw new CommandException(".read is refused because file_access is false");
    }
    if (nestedScripts == MAX_NESTED_SCRIPTS) {
      throw new CommandException(
          "Scripts are nested %s deep; see whether %s reads itself".formatted(nestedScripts, file));
    }
    nestedScripts++;
    try {
      return shell.runFile(file);
    } finally {
      nestedScripts--;
    }
  }

  private Session session() throws SQLException {
    // Through JDBC, a database that was shut down is an SQLException.
    shell.connection().getSchema();
    return shell.connection().unwrap(Session.class);
  }

  private void mode(String format) throws IOException {
    if (format.isEmpty()) {
      print(runner.format.name().toLowerCase(Locale.ROOT));
      return;
    }
    try {
      runner.format = Format.valueOf(format.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw misused(DotCommand.MODE, format);
    }
  }

  private void maxRows(String count) throws IOException {
    if (count.isEmpty()) {
      print(runner.maxRows == Long.MAX_VALUE ? "off" : Long.toString(runner.maxRows));
    } else if (count.equalsIgnoreCase("off") || count.equals("-1")) {
      runner.maxRows = Long.MAX_VALUE;
    } else if (count.matches("[1-9][0-9]{0,17}")) {
      runner.maxRows = Long.parseLong(count);
    } else {
      throw misused(DotCommand.MAXROWS, count);
    }
  }

  private void timer(String state) throws IOException {
    switch (state.toLowerCase(Locale.ROOT)) {
      case "" -> print(runner.timer ? "on" : "off");
      case "on" -> runner.timer = true;
      case "off" -> runner.timer = false;
      default -> throw misused(DotCommand.TIMER, state);
    }
  }

  private void help() throws IOException {
    int cells = screen.columns() - USAGE_CELLS;
    for (DotCommand command : DotCommand.values()) {
      explain(command.usage(), command.help, cells);
    }
    if (screen.isPrompting()) {
      print("");
      for (Map.Entry<String, String> key : KEYS) {
        explain(key.getKey(), key.getValue(), cells);
      }
    }
  }

  private void explain(String term, String meaning, int cells) throws IOException {
    String lines = TerminalText.wrap(meaning, cells).replace("\n", "\n" + " ".repeat(USAGE_CELLS));
    print(TerminalText.pad(term, USAGE_CELLS, false) + lines);
  }

  private void print(String line) throws IOException {
    screen.out().write(line + "\n");
  }
}
