package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.settings.ConnectionUrl;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One connection's view of a database. It is internal, but tests reach it through {@code
 * connection.unwrap(Session.class)} to set the tuning and to read the memory in use.
 */
public final class Session implements AutoCloseable {
  private final Database database;
  private final SessionSettings settings;
  private volatile Tuning tuning = Tuning.DEFAULT;
  private volatile boolean closed;

  public Session(ConnectionUrl url) {
    this.database = Database.open(url);
    this.settings = new SessionSettings(database, url.settings());
  }

  public Database database() {
    return database;
  }

  public SessionSettings settings() {
    return settings;
  }

  public CatalogSnapshot catalog() {
    checkUsable();
    return database.storage().snapshot();
  }

  Tuning tuning() {
    return tuning;
  }

  public void setTuning(Tuning newTuning) {
    tuning = newTuning;
  }

  /**
   * Begins an execution, which the caller closes unless a cursor takes it over.
   *
   * @param timeout zero for none
   */
  public Execution begin(Duration timeout, Consumer<String> warnings) {
    database.executions().closeAbandoned();
    Execution execution = new Execution(this, timeout, warnings);
    // Registered before the check, so that a concurrent close either sees it or is seen.
    database.executions().add(execution);
    if (!isUsable()) {
      execution.close();
      checkUsable();
    }
    return execution;
  }

  /** Plans a statement without running it. Parameters past the given types are inferred. */
  public Signature describe(Execution execution, String sql, List<DataType> parameterTypes) {
    return execution.work(() -> new Dispatcher(execution).describe(sql, parameterTypes));
  }

  /** Runs a statement and ends the execution, which for a query happens when its cursor ends. */
  public Outcome execute(
      Execution execution, String sql, List<Literal> values, Expectation expectation) {
    Outcome outcome = execution.work(() -> new Dispatcher(execution).run(sql, values, expectation));
    if (!(outcome instanceof Cursor cursor && cursor.streams())) {
      execution.close();
    }
    return outcome;
  }

  /** Runs one statement of a batch, and returns its count. */
  public long update(Execution execution, String sql, List<Literal> values) {
    Outcome outcome =
        execution.work(() -> new Dispatcher(execution).run(sql, values, Expectation.COUNT));
    return ((Outcome.Count) outcome).rows();
  }

  /**
   * Runs an INSERT that reads no table for each binding, all or nothing, and returns the counts.
   * Returns null, having done nothing, for any other statement.
   */
  public long @Nullable [] insertAll(
      Execution execution, String sql, List<List<Literal>> bindings) {
    return execution.work(() -> new Dispatcher(execution).insertAll(sql, bindings));
  }

  /** Whether {@link #close} was called. */
  public boolean isClosed() {
    return closed;
  }

  /** Whether the session is open and its database still there. */
  public boolean isUsable() {
    return !closed && !database.isShutDown();
  }

  public void checkUsable() {
    if (!isUsable()) {
      throw ErrorCode.CONNECTION_CLOSED.exception(
          (closed ? "The connection is closed" : "The database was shut down") + "; connect again");
    }
  }

  /** Refuses new work at once. {@link #close} must still follow. */
  public void markClosed() {
    closed = true;
  }

  /** Stops the session's statements, and returns once they have stopped. */
  @Override
  public void close() {
    markClosed();
    database.detach(this);
  }
}
