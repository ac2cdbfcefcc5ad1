package dev.basalt.planner.parser;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.QualifiedName;
import java.util.function.Supplier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The text of a statement or a view, which turns places in it into the lines and columns of errors.
 * A syntax tree's positions treat the text as one line, so that a column is an offset plus one.
 *
 * @param view the view that the text defines, or null for the statement itself
 * @param cancellation checked at each token and expression, since a statement may have millions
 */
public record Source(String text, @Nullable QualifiedName view, Cancellation cancellation) {
  private static final int LONGEST_QUOTE = 60;

  public Source(String text, @Nullable QualifiedName view) {
    this(text, view, new Cancellation());
  }

  static SqlParserPos position(Token token) {
    return new SqlParserPos(1, token.beginColumn, 1, Math.max(token.beginColumn, token.endColumn));
  }

  public static SqlParserPos position(int offset) {
    return new SqlParserPos(1, offset + 1);
  }

  public static int start(SqlParserPos position) {
    return Math.max(0, position.getColumnNum() - 1);
  }

  public static int end(SqlParserPos position) {
    return position.getEndColumnNum();
  }

  /** A user's text as an error shows it: in quotes, cut short, and with no control characters. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(point -> quoted.appendCodePoint(Character.isISOControl(point) ? '?' : point));
    return quoted.append(quoted.length() - 1 < text.length() ? "...\"" : "\"").toString();
  }

  public BasaltException error(ErrorCode code, SqlParserPos position, String message) {
    return error(code, start(position), message);
  }

  public BasaltException error(ErrorCode code, int offset, String message) {
    return code.exception(message + place(offset));
  }

  /** Runs a step of core's, which knows no places, and adds this one to its error. */
  public <T> T at(SqlParserPos position, Supplier<T> step) {
    return at(start(position), step);
  }

  public <T> T at(int offset, Supplier<T> step) {
    cancellation.check();
    try {
      return step.get();
    } catch (BasaltException e) {
      throw e.code().exception(e.getMessage() + place(offset), e);
    }
  }

  public BasaltException unsupported(int offset, String feature) {
    return error(ErrorCode.NOT_SUPPORTED, offset, feature + " is not supported");
  }

  private String place(int offset) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      char character = text.charAt(i);
      if (character == '\n' || (character == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    int column = text.codePointCount(lineStart, offset) + 1;
    return " (line " + line + ", column " + column + (view == null ? "" : " of view " + view) + ")";
  }
}
