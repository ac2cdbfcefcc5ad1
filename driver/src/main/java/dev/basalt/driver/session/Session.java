package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.settings.ConnectionUrl;
import dev.basalt.driver.settings.Settings;
import dev.basalt.storage.Edit;
import dev.basalt.storage.Savepoint;
import dev.basalt.storage.Workspace;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One connection's view of a database. It is internal, but tests reach it through {@code
 * connection.unwrap(Session.class)} to set the tuning and to read the memory in use.
 */
public final class Session implements AutoCloseable {
  private final Database database;
  private final SessionSettings settings;
  private final Workspace workspace;
  private final Transactions transactions;
  private final AtomicBoolean detached = new AtomicBoolean();
  private volatile Tuning tuning = Tuning.DEFAULT;
  private volatile boolean closed;

  public Session(ConnectionUrl url) {
    this.database = Database.open(url);
    try {
      if (!url.settings().get(Settings.READ_ONLY)) {
        database.storage().makeWritable();
      }
      this.settings = new SessionSettings(database, url.settings());
      this.workspace = database.storage().connect();
    } catch (RuntimeException | Error e) {
      database.detach();
      throw e;
    }
    this.transactions = new Transactions(workspace);
  }

  public Database database() {
    return database;
  }

  public SessionSettings settings() {
    return settings;
  }

  /** Definitions and row counts. Rows and statistics may be read only within an execution. */
  public CatalogSnapshot catalog() {
    checkUsable();
    return workspace.catalog();
  }

  Workspace workspace() {
    return workspace;
  }

  Transactions transactions() {
    return transactions;
  }

  /** False after SQL's BEGIN too, until that transaction ends. */
  public boolean autoCommit() {
    return transactions.autoCommit();
  }

  /** Turning it on commits the open transaction. */
  public void setAutoCommit(boolean on) {
    if (on) {
      commit();
    }
    transactions.setManual(!on);
  }

  public boolean inTransaction() {
    return workspace.inTransaction();
  }

  /** Ends the transaction, if there is one. If it cannot be committed, it is rolled back. */
  public void commit() {
    try (Execution execution = begin(Duration.ZERO, warning -> {})) {
      execution.work(
          () -> {
            workspace.commit(execution.asWork());
            return true;
          });
    }
  }

  public void rollback() {
    checkUsable();
    workspace.rollBack();
  }

  public Savepoint savepoint(@Nullable String name) {
    checkUsable();
    transactions.join();
    return workspace.savepoint(name, new Cancellation());
  }

  public void rollbackTo(Savepoint savepoint) {
    checkUsable();
    workspace.rollBackTo(savepoint);
  }

  public void release(Savepoint savepoint) {
    checkUsable();
    workspace.release(savepoint);
  }

  /**
   * Makes one statement's worth of changes, all or nothing. In auto-commit, a conflict makes it run
   * again.
   */
  public long write(Execution execution, ToLongFunction<Edit> statement) {
    return write(execution, true, statement);
  }

  /** As {@link #write}, for a source that cannot be read twice: a conflict is 40001. */
  public long writeOnce(Execution execution, ToLongFunction<Edit> statement) {
    return write(execution, false, statement);
  }

  private long write(Execution execution, boolean repeatable, ToLongFunction<Edit> statement) {
    transactions.join();
    return execution.work(
        () ->
            workspace.write(
                execution.asWork(),
                () -> settings.requireWritable("Changing the database"),
                repeatable,
                edit -> {
                  try {
                    return statement.applyAsLong(edit);
                  } finally {
                    // Its workers must stop while the transaction still holds what they read.
                    execution.releasePlan();
                  }
                }));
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

  /** Stops the session's statements, rolls its transaction back, and returns once that is done. */
  @Override
  public void close() {
    markClosed();
    database
        .executions()
        .close(execution -> execution.session() == this, "The connection was closed");
    if (detached.compareAndSet(false, true)) {
      workspace.close();
      database.detach();
    }
  }
}
