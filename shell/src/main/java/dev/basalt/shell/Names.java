package dev.basalt.shell;

import dev.basalt.driver.script.SqlNames;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The names that a database has now. Nothing is kept, since another connection may change them. */
final class Names {
  /** A table or a view. */
  record Table(String schema, String name) {
    String sql() {
      return SqlNames.quote(schema, name);
    }
  }

  private final Connection connection;

  Names(Connection connection) {
    this.connection = connection;
  }

  /** The user's own, without those that describe the catalog. */
  List<Table> tables() throws SQLException {
    List<Table> tables = new ArrayList<>();
    try (ResultSet rows = connection.getMetaData().getTables(null, null, "%", null)) {
      while (rows.next()) {
        if (!rows.getString("TABLE_TYPE").startsWith("SYSTEM")) {
          tables.add(table(rows));
        }
      }
    }
    return tables;
  }

  List<String> columns(Predicate<Table> wanted) throws SQLException {
    List<String> columns = new ArrayList<>();
    try (ResultSet rows = connection.getMetaData().getColumns(null, null, "%", "%")) {
      while (rows.next()) {
        if (wanted.test(table(rows))) {
          columns.add(rows.getString("COLUMN_NAME"));
        }
      }
    }
    return columns;
  }

  List<String> functions() throws SQLException {
    List<String> functions = new ArrayList<>();
    try (ResultSet rows = connection.getMetaData().getFunctions(null, null, "%")) {
      while (rows.next()) {
        functions.add(rows.getString("FUNCTION_NAME"));
      }
    }
    return functions;
  }

  private static Table table(ResultSet row) throws SQLException {
    return new Table(row.getString("TABLE_SCHEM"), row.getString("TABLE_NAME"));
  }
}
