package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.session.Cursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds one of DatabaseMetaData's results. A column that a row does not set is NULL. */
final class MetadataRows {
  private final List<ColumnDefinition> columns = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  /** Columns apart by spaces, each NAME for text or NAME:short, :int, :long or :boolean. */
  MetadataRows(String layout) {
    for (String column : layout.split(" ", -1)) {
      String[] parts = column.split(":", -1);
      positions.put(parts[0], columns.size());
      columns.add(
          new ColumnDefinition(
              parts[0], parts.length == 1 ? DataType.VARCHAR : type(parts[1]), true));
    }
  }

  private static DataType type(String name) {
    return switch (name) {
      case "short" -> DataType.SMALLINT;
      case "int" -> DataType.INTEGER;
      case "long" -> DataType.BIGINT;
      case "boolean" -> DataType.BOOLEAN;
      default -> throw new IllegalArgumentException(name);
    };
  }

  void addRow() {
    rows.add(new ArrayList<>(Collections.nCopies(columns.size(), null)));
  }

  /** Sets a column of the latest row. */
  void set(String column, Object value) {
    rows.get(rows.size() - 1)
        .set(
            requireNonNull(positions.get(column)),
            value instanceof Number number ? (Object) number.longValue() : value);
  }

  Cursor cursor() {
    return Cursor.of(columns, rows);
  }
}
