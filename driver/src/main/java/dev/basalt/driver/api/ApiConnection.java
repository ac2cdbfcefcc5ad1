package dev.basalt.driver.api;

import dev.basalt.api.Appender;
import dev.basalt.api.BasaltConnection;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.driver.jdbc.SqlErrors;
import dev.basalt.driver.session.Cursor;
import dev.basalt.driver.session.Execution;
import dev.basalt.driver.session.Session;
import dev.basalt.driver.settings.Settings;
import dev.basalt.storage.OnConflict;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.jspecify.annotations.Nullable;

/** One connection's {@link BasaltConnection}, and the appenders that are open on it. */
public final class ApiConnection implements BasaltConnection {
  private static final int DEFAULT_BATCH_ROWS = 65_536;

  private final Connection connection;
  private final Session session;
  private final List<RowBuffer> buffers = new CopyOnWriteArrayList<>();

  public ApiConnection(Connection connection, Session session) {
    this.connection = connection;
    this.session = session;
  }

  @Override
  public ArrowReader queryArrow(String sql, BufferAllocator allocator) throws SQLException {
    Statement statement = connection.createStatement();
    try {
      statement.closeOnCompletion();
      return toArrow(statement.executeQuery(sql), allocator);
    } catch (SQLException | RuntimeException e) {
      statement.close();
      throw e;
    }
  }

  @Override
  public ArrowReader toArrow(ResultSet result, BufferAllocator allocator) throws SQLException {
    return toArrow(result, allocator, DEFAULT_BATCH_ROWS);
  }

  @Override
  public ArrowReader toArrow(ResultSet result, BufferAllocator allocator, int batchRows)
      throws SQLException {
    require(result, "result");
    require(allocator, "allocator");
    if (batchRows < 1) {
      throw SqlErrors.of(
          ErrorCode.INVALID_PARAMETER_VALUE, "A batch must have 1 row or more, not " + batchRows);
    }
    if (!result.isWrapperFor(Cursor.class)) {
      throw SqlErrors.of(
          ErrorCode.INVALID_PARAMETER_VALUE,
          "The result is another driver's; give one of Basalt's");
    }
    SqlErrors.run(session::checkUsable);
    return ResultReader.of(result, allocator, batchRows, session.database().memory());
  }

  @Override
  public long register(String table, ArrowReader rows) throws SQLException {
    require(rows, "reader");
    return register(table, ArrowSource.of(rows));
  }

  @Override
  public long register(String table, VectorSchemaRoot rows) throws SQLException {
    require(rows, "batch");
    return register(table, ArrowSource.of(rows, null));
  }

  @Override
  public long register(String table, VectorSchemaRoot rows, DictionaryProvider dictionaries)
      throws SQLException {
    require(rows, "batch");
    require(dictionaries, "dictionary provider");
    return register(table, ArrowSource.of(rows, dictionaries));
  }

  private long register(String table, ArrowSource source) throws SQLException {
    require(table, "table's name");
    if (table.isEmpty()) {
      throw SqlErrors.of(ErrorCode.INVALID_PARAMETER_VALUE, "The table's name is empty; give one");
    }
    writeAppended();
    QualifiedName name = new QualifiedName(QualifiedName.TEMPORARY_SCHEMA, table);
    return SqlErrors.guard(
        () -> {
          try (Execution execution = session.begin(Duration.ZERO, warning -> {});
              MemoryAccount memory = session.database().memory().openAccount();
              ArrowRows rows = new ArrowRows(source, memory)) {
            TableDefinition definition = new TableDefinition(name, rows.columns(), List.of());
            return session.writeOnce(
                execution,
                edit -> {
                  edit.createTable(definition, OnConflict.REPLACE);
                  return edit.append(name, rows);
                });
          }
        });
  }

  @Override
  public Appender appender(String table) throws SQLException {
    require(table, "table's name");
    QualifiedName temporary = new QualifiedName(QualifiedName.TEMPORARY_SCHEMA, table);
    boolean isTemporary = SqlErrors.guard(() -> session.catalog().find(temporary).isPresent());
    return appender(
        isTemporary ? temporary.schema() : session.settings().get(Settings.SCHEMA), table);
  }

  @Override
  public Appender appender(String schema, String table) throws SQLException {
    require(schema, "schema's name");
    require(table, "table's name");
    RowBuffer buffer =
        SqlErrors.guard(() -> new RowBuffer(session, new QualifiedName(schema, table)));
    buffers.add(buffer);
    return new RowAppender(
        buffer, session.settings().get(Settings.TIME_ZONE), () -> buffers.remove(buffer));
  }

  /**
   * Writes every appender's finished rows, so that they come before what the connection does next.
   */
  public void writeAppended() throws SQLException {
    for (RowBuffer buffer : buffers) {
      SqlErrors.run(buffer::writeForConnection);
    }
  }

  /** Drops the rows that wait, since the transaction that they belong to was rolled back. */
  public void discardAppended() {
    buffers.forEach(RowBuffer::discard);
  }

  /** Ends the appenders as the connection closes. Their rows are written if they would be kept. */
  public void closeAppenders() throws SQLException {
    SQLException failure = null;
    for (RowBuffer buffer : buffers) {
      try {
        if (session.isUsable() && session.autoCommit()) {
          SqlErrors.run(buffer::writeForConnection);
        }
      } catch (SQLException e) {
        failure = failure == null ? e : failure;
      } finally {
        buffer.abandon();
      }
    }
    buffers.clear();
    if (failure != null) {
      throw failure;
    }
  }

  private static void require(@Nullable Object argument, String what) throws SQLException {
    if (argument == null) {
      throw SqlErrors.of(ErrorCode.NULL_NOT_ALLOWED, "The " + what + " is null; give one");
    }
  }
}
