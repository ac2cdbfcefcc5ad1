package dev.basalt.shell;

import dev.basalt.driver.script.StatementReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;

/** Runs statements on one connection. Results go to the output, and all else to the errors. */
final class Shell {
  private static final String EXPLAIN = "EXPLAIN";

  private final Connection connection;
  private final ResultPrinter printer;
  private final Writer out;
  private final PrintWriter errors;

  Shell(Connection connection, ResultPrinter printer, Writer out, PrintWriter errors) {
    this.connection = connection;
    this.printer = printer;
    this.out = out;
    this.errors = errors;
  }

  /** Runs a script up to its first error, and returns whether it had none. */
  boolean runScript(String name, InputStream script) throws IOException {
    StatementReader reader = new StatementReader(new Utf8Lines(script));
    try {
      for (StatementReader.Sql sql = reader.next(); sql != null; sql = reader.next()) {
        try {
          run(sql.text());
        } catch (SQLException e) {
          report(errors, "%s:%s: %s".formatted(name, sql.line(), describe(e)));
          return false;
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      report(
          errors,
          "%s:%s: this line is not UTF-8; save the script in that encoding"
              .formatted(name, reader.linesRead() + 1));
      return false;
    }
  }

  /** Prompts for statements until the input ends. An error does not end it. */
  void converse(InputStream keyboard) throws IOException {
    out.write("Basalt. End a statement with ; and leave with Ctrl-D.\n");
    Utf8Lines lines = new Utf8Lines(keyboard);
    StatementReader reader =
        new StatementReader(
            withinStatement -> {
              out.write(withinStatement ? "   ...> " : "basalt> ");
              out.flush();
              try {
                return lines.next(withinStatement);
              } catch (CharacterCodingException e) {
                report(errors, "That line is not UTF-8; type it again");
                return "\n";
              }
            });
    for (StatementReader.Sql sql = reader.next(); sql != null; sql = reader.next()) {
      try {
        long changed = run(sql.text());
        if (changed > 0) {
          out.write(changed + (changed == 1 ? " row changed\n" : " rows changed\n"));
        }
      } catch (SQLException e) {
        report(errors, describe(e));
      }
    }
    out.write("\n");
    out.flush();
  }

  /** Returns the number of rows changed, which is negative for a query. */
  private long run(String sql) throws SQLException, IOException {
    try (Statement statement = connection.createStatement()) {
      boolean hasRows = statement.execute(sql);
      for (SQLWarning each = statement.getWarnings(); each != null; each = each.getNextWarning()) {
        report(errors, "Warning: " + each.getMessage());
      }
      if (hasRows) {
        ResultText result = new ResultText(statement.getResultSet());
        if (sql.regionMatches(true, 0, EXPLAIN, 0, EXPLAIN.length())) {
          printer.printPlan(result, out);
        } else {
          printer.print(result, out);
        }
      }
      return statement.getLargeUpdateCount();
    } finally {
      out.flush();
    }
  }

  static String describe(SQLException error) {
    return "Error " + error.getSQLState() + ": " + error.getMessage();
  }

  /** Messages quote SQL and data, so they are escaped as data is. */
  static void report(PrintWriter errors, String message) {
    errors.println(TerminalText.escapeLines(message));
    errors.flush();
  }
}
