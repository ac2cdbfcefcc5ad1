package dev.basalt.shell;

import dev.basalt.driver.script.StatementReader;
import dev.basalt.driver.script.StatementReader.Sql;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * Runs scripts of statements and dot commands on a connection, which it closes however the process
 * ends, short of being killed. Each {@code run} method reports the first error, stops there, and
 * returns whether there was none.
 */
final class Shell implements AutoCloseable {
  /** The name of what is typed at the prompt, whose errors need no place. */
  static final String TYPED = "";

  private static final String CANCELLED = "57014";

  private final Connection connection;
  private final Screen screen;
  private final StatementRunner runner;
  private final DotCommands commands;
  private final Thread onSignal = new Thread(this::closeOnSignal, "basalt-close");
  private volatile boolean interrupted;

  Shell(Connection connection, Screen screen, Format format) {
    this.connection = connection;
    this.screen = screen;
    this.runner = new StatementRunner(connection, screen, format);
    this.commands = new DotCommands(this, runner, screen);
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  Connection connection() {
    return connection;
  }

  boolean hasQuit() {
    return commands.hasQuit();
  }

  /** Cancels the statement under way, and drops the rest of what was typed with it. */
  void interrupt() {
    interrupted = true;
    runner.cancel();
  }

  boolean runText(String name, String text) throws IOException {
    interrupted = false;
    return runScript(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  boolean runFile(String path) throws IOException {
    try (InputStream script = open(path)) {
      return runScript(path, script);
    }
  }

  private static InputStream open(String path) throws CommandException {
    try {
      return new FileInputStream(path);
    } catch (FileNotFoundException e) {
      throw new CommandException(path + " is not a file that can be read; check the path");
    }
  }

  boolean runScript(String name, InputStream script) throws IOException {
    StatementReader reader = new StatementReader(new Utf8Lines(script));
    try {
      for (Sql sql; !hasQuit() && (sql = reader.next()) != null; ) {
        if (!run(sql, name.equals(TYPED) ? "" : name + ":" + sql.line() + ": ")) {
          return false;
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      screen.error(
          "%s:%s: this line is not UTF-8; save the script in that encoding"
              .formatted(name, reader.linesRead() + 1));
      return false;
    }
  }

  private boolean run(Sql sql, String place) throws IOException {
    if (interrupted) {
      reportCancelled(place);
      return false;
    }
    try {
      if (sql.isCommand()) {
        return commands.run(sql.text());
      }
      runner.run(sql.text());
      return true;
    } catch (CommandException e) {
      screen.error(place + "Error: " + e.getMessage());
    } catch (SQLException e) {
      if (interrupted && CANCELLED.equals(e.getSQLState())) {
        reportCancelled(place);
      } else {
        ErrorReport report = ErrorReport.of(e, sql, screen.columns());
        screen.error(place + report.message());
        if (!report.excerpt().isEmpty()) {
          screen.report(Style.STRONG, report.excerpt());
        }
      }
    }
    return false;
  }

  /** Writes over the ^C that the terminal has echoed. */
  private void reportCancelled(String place) {
    screen.returnToMargin();
    screen.report(Style.WARNING, place + "Cancelled");
  }

  private void closeOnSignal() {
    interrupt();
    try {
      connection.close();
    } catch (SQLException e) {
      screen.error(ErrorReport.describe(e));
    }
  }

  @Override
  public void close() throws SQLException {
    try {
      connection.close();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException exiting) {
        // The hook is running, and the JVM waits for it.
      }
    }
  }
}
