package dev.basalt.tpch.data;

import static java.util.stream.Collectors.joining;

import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchTable;
import java.util.Locale;

/** The eight TPC-H tables. */
public enum Table {
  REGION,
  NATION,
  SUPPLIER,
  CUSTOMER,
  PART,
  PARTSUPP,
  ORDERS,
  LINEITEM;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the DDL that every engine gets. It declares no keys, so no engine builds an index. */
  public String createStatement() {
    return TpchTable.getTable(sqlName()).getColumns().stream()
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
