package dev.basalt.shell;

import dev.basalt.driver.script.Watchable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs one statement at a time and prints its outcome. Any thread may cancel it. */
final class StatementRunner {
  private static final String EXPLAIN = "EXPLAIN";
  private static final long ROWS_AT_A_PROMPT = 100;
  private static final String NOTE_SEPARATOR = " · ";

  private final Connection connection;
  private final Screen screen;
  private volatile @Nullable Statement running;

  // What the dot commands set.
  Format format;
  long maxRows;
  boolean timer;

  StatementRunner(Connection connection, Screen screen, Format format) {
    this.connection = connection;
    this.screen = screen;
    this.format = format;
    this.maxRows = screen.isPrompting() ? ROWS_AT_A_PROMPT : Long.MAX_VALUE;
    this.timer = screen.isPrompting();
  }

  void run(String sql) throws SQLException, IOException {
    long start = System.nanoTime();
    List<String> notes = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      running = statement;
      ProgressBar bar = new ProgressBar(screen, statement.unwrap(Watchable.class));
      try (bar) {
        execute(statement, sql, notes);
      } finally {
        running = null;
        screen.out().flush();
        showWarnings(statement);
      }
    }
    if (timer) {
      String time = duration(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
      if (screen.isPrompting()) {
        notes.add(time);
      } else {
        screen.report(Style.FAINT, "Time: " + time);
      }
    }
    printNotes(notes);
  }

  void cancel() {
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException alreadyClosed) {
      // It ended by itself meanwhile.
    }
  }

  private void execute(Statement statement, String sql, List<String> notes)
      throws SQLException, IOException {
    if (statement.execute(sql)) {
      showWarnings(statement);
      ResultText result = new ResultText(statement.getResultSet());
      if (sql.regionMatches(true, 0, EXPLAIN, 0, EXPLAIN.length())) {
        printer(notes).printPlan(result, screen.out());
      } else {
        printer(notes).print(result, screen.out());
      }
    } else if (screen.isPrompting()) {
      long count = statement.getLargeUpdateCount();
      notes.add(count == 0 ? "Done" : count + (count == 1 ? " row changed" : " rows changed"));
    }
  }

  private ResultPrinter printer(List<String> notes) {
    return switch (format) {
      case TABLE ->
          screen.isTerminal()
              ? new FittedTablePrinter(screen, maxRows, notes)
              : new TablePrinter(false);
      case MARKDOWN -> new TablePrinter(true);
      case CSV -> new CsvPrinter(screen.isTerminal());
      case JSON -> new JsonPrinter();
      case LINE -> new LinePrinter();
    };
  }

  private void showWarnings(Statement statement) throws SQLException {
    if (connection.isClosed() || statement.isClosed()) {
      return;
    }
    for (SQLWarning each = statement.getWarnings(); each != null; each = each.getNextWarning()) {
      screen.warning(String.valueOf(each.getMessage()));
    }
    statement.clearWarnings();
  }

  /** On one line if they fit. */
  private void printNotes(List<String> notes) throws IOException {
    if (!notes.isEmpty()) {
      String line = String.join(NOTE_SEPARATOR, notes);
      boolean fits = notes.size() == 1 || line.length() <= screen.columns();
      screen.out().write(screen.paint(Style.FAINT, fits ? line : String.join("\n", notes)) + "\n");
      screen.out().flush();
    }
  }

  static String duration(long millis) {
    if (millis < 1000) {
      return millis + " ms";
    }
    return millis < 60_000
        ? String.format(Locale.ROOT, "%.2f s", millis / 1000.0)
        : millis / 60_000 + " min " + millis / 1000 % 60 + " s";
  }
}
