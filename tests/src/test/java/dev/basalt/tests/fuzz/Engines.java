package dev.basalt.tests.fuzz;

import dev.basalt.tests.sql.Mode;
import dev.basalt.tpch.validate.DuckDb;
import dev.basalt.tpch.validate.Result;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Basalt and DuckDB, holding the same tables. */
final class Engines implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 60;

  private final Mode mode;
  private final Connection basalt;
  private Connection duckDb;
  private List<Table> tables = List.of();

  Engines(Mode mode) throws SQLException {
    this.mode = mode;
    basalt = mode.connect();
    execute(basalt, "SET time_zone = 'UTC'");
    duckDb = openDuckDb();
  }

  private static Connection openDuckDb() throws SQLException {
    Connection connection = DuckDb.inMemory();
    execute(
        connection,
        "SET threads = 1; SET order_by_non_integer_literal = true; SET memory_limit = '1GB'; SET temp_directory = ''; SET TimeZone = 'UTC'");
    return connection;
  }

  Mode mode() {
    return mode;
  }

  Connection basalt() {
    return basalt;
  }

  Connection duckDb() {
    return duckDb;
  }

  /** Replaces the tables that differ from those held now. */
  void load(List<Table> wanted) throws SQLException {
    for (Connection connection : List.of(basalt, duckDb)) {
      change(connection, tables, wanted);
    }
    tables = wanted;
  }

  private static void change(Connection connection, List<Table> held, List<Table> wanted)
      throws SQLException {
    for (Table table : held) {
      if (!wanted.contains(table)) {
        execute(connection, "DROP TABLE " + table.name());
      }
    }
    for (Table table : wanted) {
      if (!held.contains(table)) {
        for (String statement : table.statements()) {
          execute(connection, statement);
        }
      }
    }
  }

  Result askBasalt(Sql query) throws SQLException {
    return ask(basalt, query.forBasalt());
  }

  Result askDuckDb(Sql query) throws SQLException {
    return askDuckDb(query.forDuckDb());
  }

  /** Asks in a way that shares less of DuckDB's code with the first. */
  Result askDuckDbAgain(Sql query) throws SQLException {
    execute(duckDb, "PRAGMA disable_optimizer");
    try {
      return askDuckDb(query.forDuckDbPlainly());
    } finally {
      execute(duckDb, "PRAGMA enable_optimizer");
    }
  }

  private Result askDuckDb(String sql) throws SQLException {
    try {
      return ask(duckDb, sql);
    } catch (SQLException e) {
      // After an internal error, DuckDB refuses all further statements.
      if (String.valueOf(e.getMessage()).matches("(?s).*(INTERNAL|FATAL) Error.*")) {
        duckDb.close();
        duckDb = openDuckDb();
        change(duckDb, List.of(), tables);
      }
      throw e;
    }
  }

  private static Result ask(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(TIMEOUT_SECONDS);
      return Result.read(statement.executeQuery(sql));
    }
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    try (basalt) {
      duckDb.close();
    }
  }
}
