package dev.basalt.tpch.query;

import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.TypeFamily;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a published answer: a heading line, then rows of cells between '|' characters. */
final class AnswerFile {
  private AnswerFile() {}

  static Result parse(String name, String text, List<ColumnKind> columns) throws IOException {
    List<String> lines = text.lines().toList();
    if (lines.isEmpty()) {
      throw new IOException(name + " is empty. An answer file starts with a heading line.");
    }
    Result.Builder result =
        Result.withColumns(columns.stream().map(kind -> kind.family).toArray(TypeFamily[]::new));
    for (int index = 1; index < lines.size(); index++) {
      if (!lines.get(index).isBlank()) {
        result.row(parseRow(name + ", line " + (index + 1), lines.get(index), columns));
      }
    }
    return result.build();
  }

  private static @Nullable Object[] parseRow(String place, String line, List<ColumnKind> columns)
      throws IOException {
    String[] cells = line.split("\\|", -1);
    int count =
        cells.length > columns.size() && line.endsWith("|") ? cells.length - 1 : cells.length;
    if (count != columns.size()) {
      throw new IOException(place + ": expected " + columns.size() + " cells but found " + count);
    }
    @Nullable Object[] row = new Object[count];
    for (int index = 0; index < count; index++) {
      try {
        row[index] = parseCell(cells[index], columns.get(index));
      } catch (NumberFormatException | DateTimeParseException e) {
        String wanted = columns.get(index) == ColumnKind.DATE ? "a date" : "a number";
        throw new IOException(
            place + ", cell " + (index + 1) + ": '" + cells[index].strip() + "' is not " + wanted,
            e);
      }
    }
    return row;
  }

  private static @Nullable Object parseCell(String cell, ColumnKind kind) {
    String bare = cell.strip();
    if (bare.equalsIgnoreCase("null")) {
      return null;
    }
    return switch (kind) {
      case TEXT -> cell;
      case DATE -> LocalDate.parse(bare);
      case NUMBER, SUM -> new BigDecimal(bare);
      case AVERAGE, RATIO -> Double.valueOf(bare);
    };
  }
}
