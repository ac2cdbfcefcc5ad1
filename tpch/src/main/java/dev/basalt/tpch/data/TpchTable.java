package dev.basalt.tpch.data;

import static java.util.stream.Collectors.joining;

import io.trino.tpch.TpchColumn;
import java.util.Locale;

/** The eight TPC-H tables. */
enum TpchTable implements Table {
  REGION,
  NATION,
  SUPPLIER,
  CUSTOMER,
  PART,
  PARTSUPP,
  ORDERS,
  LINEITEM;

  @Override
  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String createStatement() {
    return io.trino.tpch.TpchTable.getTable(sqlName()).getColumns().stream()
        .map(column -> column.getColumnName() + " " + sqlType(column) + " NOT NULL")
        .collect(joining(", ", "CREATE TABLE " + sqlName() + " (", ")"));
  }

  private static String sqlType(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER ->
          column.getColumnName().matches(".*(nation|region)key") ? "INTEGER" : "BIGINT";
      case INTEGER -> "INTEGER";
      case DOUBLE -> "DECIMAL(15,2)";
      case DATE -> "DATE";
      case VARCHAR -> "VARCHAR";
    };
  }
}
