package dev.basalt.tpch.engine;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.data.Dataset.TableFile;
import dev.basalt.tpch.validate.DuckDb;
import dev.basalt.tpch.validate.Result;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** A database under measurement. All engines get the same statements through the same calls. */
public final class Engine implements AutoCloseable {
  public static final String IN_MEMORY = "jdbc:basalt:";

  private final Opener opener;
  private final @Nullable ScratchFolder scratch;
  private Connection connection;

  private interface Opener {
    Connection open() throws SQLException;
  }

  /** A query's result and the time from creating its statement to closing it. */
  public record Execution(Result result, double millis) {}

  private Engine(Opener opener, @Nullable ScratchFolder scratch) throws SQLException {
    this.opener = opener;
    this.scratch = scratch;
    this.connection = opener.open();
  }

  /** Connects with the settings as connection properties. */
  public static Engine connect(String url, Map<String, String> settings) throws SQLException {
    return new Engine(() -> open(url, settings), null);
  }

  /** Opens Basalt on a temporary folder, which goes when the engine is closed. */
  public static Engine onDisk(Map<String, String> settings) throws IOException, SQLException {
    ScratchFolder scratch = new ScratchFolder();
    return new Engine(() -> open(IN_MEMORY + scratch.resolve("tpch"), settings), scratch);
  }

  /** Opens DuckDB on a temporary file, which goes when the engine is closed. */
  public static Engine duckDb(int threads) throws IOException, SQLException {
    ScratchFolder scratch = new ScratchFolder();
    return new Engine(
        () -> withThreads(DuckDb.onFile(scratch.resolve("tpch.duckdb")), threads), scratch);
  }

  public static Engine duckDbInMemory(int threads) throws SQLException {
    return new Engine(() -> withThreads(DuckDb.inMemory(), threads), null);
  }

  private static Connection open(String url, Map<String, String> settings) throws SQLException {
    Properties properties = new Properties();
    properties.putAll(settings);
    return DriverManager.getConnection(url, properties);
  }

  private static Connection withThreads(Connection duckDb, int threads) throws SQLException {
    try (Statement statement = duckDb.createStatement()) {
      statement.execute("SET threads = " + threads);
    } catch (SQLException e) {
      duckDb.close();
      throw e;
    }
    return duckDb;
  }

  /** Closes the database and opens it again, and returns the milliseconds that opening took. */
  public double reopen() throws SQLException {
    connection.close();
    long start = System.nanoTime();
    connection = opener.open();
    return millisSince(start);
  }

  /** The size of the database's temporary files. */
  public long folderBytes() throws IOException {
    return scratch == null ? 0 : scratch.bytes();
  }

  public String name() throws SQLException {
    return connection.getMetaData().getDatabaseProductName();
  }

  public String version() throws SQLException {
    return connection.getMetaData().getDatabaseProductVersion();
  }

  /** Creates and fills every table, and returns the milliseconds that took. */
  public double load(Dataset dataset) throws SQLException {
    double millis = 0;
    for (TableFile file : dataset.tables()) {
      millis += load(file);
    }
    checkRowCounts(dataset);
    return millis;
  }

  /** Creates and fills a table, and returns the milliseconds that took. None is ever replaced. */
  public double load(TableFile file) throws SQLException {
    try {
      return execute(file.table().createStatement()) + execute(file.copyStatement());
    } catch (SQLException e) {
      throw new SQLException(
          name() + " could not load " + file.table().sqlName() + ": " + e.getMessage(),
          e.getSQLState(),
          e);
    }
  }

  /** Fails unless each table has as many rows as its file. */
  public void checkRowCounts(Dataset dataset) throws SQLException {
    for (TableFile file : dataset.tables()) {
      try (Statement statement = connection.createStatement();
          ResultSet count =
              statement.executeQuery("SELECT count(*) FROM " + file.table().sqlName())) {
        long rows = count.next() ? count.getLong(1) : 0;
        if (rows != file.rows()) {
          throw new SQLException(
              name()
                  + " loaded "
                  + rows
                  + " rows from "
                  + file.path()
                  + ", which has "
                  + file.rows());
        }
      }
    }
  }

  /** Runs a statement that returns no rows, and returns the milliseconds it took. */
  public double execute(String sql) throws SQLException {
    long start = System.nanoTime();
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
    return millisSince(start);
  }

  /** Runs a query and reads every cell of every row. */
  public Execution query(String sql) throws SQLException {
    long start = System.nanoTime();
    Result result = Result.query(connection, sql);
    return new Execution(result, millisSince(start));
  }

  /** Returns the labels of a query's columns, without running it. */
  public List<String> labels(String sql) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      ResultSetMetaData columns = statement.getMetaData();
      List<String> labels = new ArrayList<>();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        labels.add(columns.getColumnLabel(column));
      }
      return labels;
    }
  }

  /** Asks Basalt for the bytes that each table takes. */
  public Map<String, Long> storedBytes() throws SQLException {
    Map<String, Long> bytes = new LinkedHashMap<>();
    try (Statement statement = connection.createStatement();
        ResultSet tables = statement.executeQuery("SHOW STORAGE")) {
      while (tables.next()) {
        bytes.put(tables.getString("table_name"), tables.getLong("bytes"));
      }
    }
    return bytes;
  }

  private static double millisSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }

  @Override
  public void close() throws SQLException, IOException {
    try {
      connection.close();
    } finally {
      if (scratch != null) {
        scratch.close();
      }
    }
  }
}
