package dev.basalt.shell;

import dev.basalt.driver.script.StatementReader.Sql;
import dev.basalt.driver.script.Token;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An error as the shell shows it.
 *
 * @param message with its place counted in the script, where the driver counts in the statement
 * @param excerpt the line at fault with a mark under the place, or empty if the error has none
 */
record ErrorReport(String message, String excerpt) {
  private static final Pattern PLACE = Pattern.compile("\\(line (\\d{1,9}), column (\\d{1,9})\\)$");
  private static final int MAX_CELLS = 120;
  private static final int MIN_CELLS = 12;

  static String describe(SQLException error) {
    return "Error " + error.getSQLState() + ": " + error.getMessage();
  }

  static ErrorReport of(SQLException error, Sql sql, int columns) {
    String message = describe(error);
    Matcher place = PLACE.matcher(message);
    if (!place.find()) {
      return new ErrorReport(message, "");
    }
    int line = Integer.parseInt(place.group(1));
    int column = Integer.parseInt(place.group(2));
    String text = line < 1 ? "" : sql.text().lines().skip(line - 1L).findFirst().orElse("");
    if (text.isEmpty() || column < 1 || column - 1 > text.codePointCount(0, text.length())) {
      return new ErrorReport(message, "");
    }
    int scriptLine = sql.line() + line - 1;
    int scriptColumn = line == 1 ? sql.column() + column - 1 : column;
    return new ErrorReport(
        place.replaceFirst("(line " + scriptLine + ", column " + scriptColumn + ")"),
        excerpt("  " + scriptLine, text, text.offsetByCodePoints(0, column - 1), columns));
  }

  private static String excerpt(String label, String line, int offset, int columns) {
    int cells = Math.max(MIN_CELLS, Math.min(MAX_CELLS, columns) - label.length() - " | ".length());
    String before = visible(line.substring(0, offset));
    String rest = line.substring(offset);
    String after = visible(rest);
    int roomBefore = cells - Math.min(TerminalText.width(after) + 1, cells / 2);
    before = reverse(TerminalText.clip(reverse(before), roomBefore));
    int indent = TerminalText.width(before);
    after = TerminalText.clip(after, cells - indent);

    List<Token> tokens = Token.split(rest);
    int token = tokens.isEmpty() ? 0 : TerminalText.width(visible(tokens.get(0).text()));
    String mark = "^".repeat(Math.max(1, Math.min(token, TerminalText.width(after))));
    return "%s | %s%s\n%s | %s%s"
        .formatted(label, before, after, " ".repeat(label.length()), " ".repeat(indent), mark);
  }

  private static String visible(String text) {
    return TerminalText.escape(text.replace("\t", "  "));
  }

  private static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }
}
