package dev.basalt.tpch.validate;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/** Opens DuckDB as an oracle: set to divide integers and to sort NULL as Basalt does. */
public final class DuckDb {
  private DuckDb() {}

  /** Opens a private database in memory. */
  public static Connection inMemory() throws SQLException {
    return open("");
  }

  /** Opens a database file, creating it if need be. */
  public static Connection onFile(Path file) throws SQLException {
    return open(file.toAbsolutePath().toString());
  }

  private static Connection open(String location) throws SQLException {
    Properties properties = new Properties();
    // Otherwise a query that names a function of some extension starts a download.
    properties.setProperty("autoinstall_known_extensions", "false");
    Connection connection = DriverManager.getConnection("jdbc:duckdb:" + location, properties);
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET integer_division = true");
      statement.execute("SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
    return connection;
  }
}
