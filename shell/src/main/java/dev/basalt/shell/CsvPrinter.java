package dev.basalt.shell;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Comma-separated values under a header. NULL is an empty field, and empty text is "". */
final class CsvPrinter implements ResultPrinter {
  private final boolean toTerminal;

  /** Values keep their control characters unless they go to a terminal. */
  CsvPrinter(boolean toTerminal) {
    this.toTerminal = toTerminal;
  }

  @Override
  public void print(ResultText result, Writer out) throws SQLException, IOException {
    out.write(line(result.names()));
    for (List<@Nullable String> row = result.next(); row != null; row = result.next()) {
      out.write(line(row));
    }
  }

  private String line(List<? extends @Nullable String> row) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (String value : row) {
      line.add(value == null ? "" : field(toTerminal ? TerminalText.escape(value) : value));
    }
    return line.toString();
  }

  private static String field(String value) {
    boolean needsQuotes =
        value.isEmpty() || value.chars().anyMatch(character -> ",\"\r\n".indexOf(character) >= 0);
    return needsQuotes ? '"' + value.replace("\"", "\"\"") + '"' : value;
  }
}
