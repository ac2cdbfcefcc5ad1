package dev.basalt.shell;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A result's rows as text, which is all that the formats need. */
final class ResultText {
  /** How a column's values are aligned, and whether JSON quotes them. */
  enum Kind {
    NUMBER,
    BOOLEAN,
    TEXT
  }

  /** The values of a column that is not {@code cuttable}, such as dates, are useless in part. */
  record Heading(String name, String type, Kind kind, boolean cuttable) {}

  private static final Set<Integer> TIMES =
      Set.of(Types.DATE, Types.TIME, Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE);

  private final ResultSet rows;
  private final List<Heading> headings = new ArrayList<>();

  ResultText(ResultSet rows) throws SQLException {
    this.rows = rows;
    ResultSetMetaData columns = rows.getMetaData();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      Kind kind = Kind.TEXT;
      if (columns.isSigned(column)) {
        kind = Kind.NUMBER;
      } else if (columns.getColumnType(column) == Types.BOOLEAN) {
        kind = Kind.BOOLEAN;
      }
      boolean cuttable = kind == Kind.TEXT && !TIMES.contains(columns.getColumnType(column));
      headings.add(
          new Heading(
              columns.getColumnLabel(column), columns.getColumnTypeName(column), kind, cuttable));
    }
  }

  List<Heading> headings() {
    return headings;
  }

  List<String> names() {
    return headings.stream().map(Heading::name).toList();
  }

  /** The next row, with null for NULL; or null at the end. */
  @Nullable List<@Nullable String> next() throws SQLException {
    if (!rows.next()) {
      return null;
    }
    List<@Nullable String> row = new ArrayList<>(headings.size());
    for (int column = 1; column <= headings.size(); column++) {
      row.add(rows.getString(column));
    }
    return row;
  }

  /** Passes over the remaining rows, and returns their number. */
  long skipRest() throws SQLException {
    long count = 0;
    while (rows.next()) {
      count++;
    }
    return count;
  }
}
