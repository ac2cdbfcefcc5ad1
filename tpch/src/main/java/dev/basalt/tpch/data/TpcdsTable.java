package dev.basalt.tpch.data;

import static java.util.stream.Collectors.joining;

import io.trino.tpcds.column.ColumnType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** One of the 24 TPC-DS tables. */
record TpcdsTable(io.trino.tpcds.Table source) implements Table {
  static List<TpcdsTable> all() {
    return io.trino.tpcds.Table.getBaseTables().stream()
        .filter(table -> table != io.trino.tpcds.Table.DBGEN_VERSION)
        .map(TpcdsTable::new)
        .toList();
  }

  @Override
  public String sqlName() {
    return source.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String createStatement() {
    return Arrays.stream(source.getColumns())
        .map(column -> column.getName() + " " + sqlType(column.getType()))
        .collect(joining(", ", "CREATE TABLE " + sqlName() + " (", ")"));
  }

  private static String sqlType(ColumnType type) {
    return switch (type.getBase()) {
      case IDENTIFIER -> "BIGINT";
      case INTEGER -> "INTEGER";
      case DECIMAL ->
          "DECIMAL(%s,%s)"
              .formatted(type.getPrecision().orElseThrow(), type.getScale().orElseThrow());
      case DATE -> "DATE";
      case TIME -> "TIME";
      case CHAR, VARCHAR -> "VARCHAR";
    };
  }
}
