package dev.basalt.tests.sql;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a statement gave: its rows, its count as one row, or its error. */
public record Answer(List<List<Cell>> rows, @Nullable SQLException error) {
  // The order in which threads add floating numbers changes the last digits.
  private static final double TOLERANCE = 1e-12;
  private static final Pattern ERROR = Pattern.compile("error(?: ([0-9A-Z]{2,5})(?: (.*))?)?");
  private static final int MAX_SHOWN = 1_000;

  /** A value as {@code getString} gives it, and its column's code in {@link Types}. */
  public record Cell(@Nullable String text, int type) {}

  public static Answer of(Connection connection, String sql) {
    List<List<Cell>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        rows.add(List.of(new Cell(String.valueOf(statement.getUpdateCount()), Types.BIGINT)));
        return new Answer(rows, null);
      }
      ResultSet result = statement.getResultSet();
      ResultSetMetaData columns = result.getMetaData();
      while (result.next()) {
        List<Cell> row = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
          row.add(new Cell(result.getString(column), columns.getColumnType(column)));
        }
        rows.add(row);
      }
      return new Answer(rows, null);
    } catch (SQLException e) {
      return new Answer(List.of(), e);
    }
  }

  /**
   * Whether this is what the text after a case's arrow asks for.
   *
   * @param ourErrors false for another engine, from which any error will do
   */
  boolean matches(@Nullable String expected, boolean ourErrors) {
    if (expected == null) {
      return error == null;
    }
    Matcher failure = ERROR.matcher(expected);
    if (!failure.matches()) {
      return error == null && rowsMatch(expected);
    }
    return error != null && (!ourErrors || errorMatches(failure.group(1), failure.group(2)));
  }

  private boolean errorMatches(@Nullable String state, @Nullable String words) {
    String actual = String.valueOf(error.getSQLState());
    return (state == null ? !actual.startsWith("XX") : actual.startsWith(state))
        && (words == null || error.getMessage().contains(words));
  }

  /** The cells lead the way through the text, so that they may themselves hold | or ;. */
  private boolean rowsMatch(String expected) {
    int position = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        String separator = column > 0 ? "|" : row > 0 ? "; " : "";
        if (!expected.startsWith(separator, position)) {
          return false;
        }
        position = endOf(rows.get(row).get(column), expected, position + separator.length());
        if (position < 0) {
          return false;
        }
      }
    }
    return position == expected.length();
  }

  /** Where the cell ends in the text, or -1 if it is not there. */
  private static int endOf(Cell cell, String expected, int start) {
    String text = cell.text() == null ? "NULL" : cell.text();
    if (cell.text() == null || !isComparedByValue(cell.type())) {
      return expected.startsWith(text, start) ? start + text.length() : -1;
    }
    int end = start;
    while (end < expected.length() && expected.charAt(end) != '|' && expected.charAt(end) != ';') {
      end++;
    }
    try {
      return sameValue(cell.type(), text, expected.substring(start, end)) ? end : -1;
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private static boolean isComparedByValue(int type) {
    return switch (type) {
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.DECIMAL,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.TIMESTAMP ->
          true;
      default -> false;
    };
  }

  private static boolean sameValue(int type, String actual, String expected) {
    return actual.equals(expected)
        || switch (type) {
          // DuckDB's driver writes a whole second with ".0".
          case Types.TIMESTAMP -> actual.equals(expected + ".0");
          case Types.REAL, Types.FLOAT ->
              Float.compare((float) floating(actual), (float) floating(expected)) == 0;
          case Types.DOUBLE -> {
            double wanted = floating(expected);
            yield Double.isFinite(wanted)
                ? Math.abs(floating(actual) - wanted) <= TOLERANCE * Math.abs(wanted)
                : Double.compare(floating(actual), wanted) == 0;
          }
          default -> new BigDecimal(actual).compareTo(new BigDecimal(expected)) == 0;
        };
  }

  /** Reads SQL's spelling of the special values as well as Java's. The two zeros are one. */
  private static double floating(String text) {
    return Double.parseDouble(text.replace("nan", "NaN").replace("inf", "Infinity")) + 0.0;
  }

  @Override
  public String toString() {
    if (error != null) {
      return "error " + error.getSQLState() + " " + error.getMessage() + origin();
    }
    StringJoiner text = new StringJoiner("; ");
    for (List<Cell> row : rows) {
      text.add(
          row.stream()
              .map(cell -> cell.text() == null ? "NULL" : cell.text())
              .collect(Collectors.joining("|")));
    }
    return text.length() > MAX_SHOWN
        ? text.toString().substring(0, MAX_SHOWN) + "... (" + rows.size() + " rows)"
        : text.toString();
  }

  /** For an internal error, where it began. */
  private String origin() {
    if (!"XX000".equals(error.getSQLState())) {
      return "";
    }
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Arrays.stream(root.getStackTrace())
        .limit(6)
        .map(frame -> "\n      at " + frame)
        .collect(Collectors.joining());
  }
}
