package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.driver.session.Cursor;
import dev.basalt.driver.session.Execution;
import dev.basalt.driver.session.Expectation;
import dev.basalt.driver.session.Outcome;
import dev.basalt.driver.session.Session;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A statement. One thread at a time runs it, and any may cancel or close it. */
class JdbcStatement extends JdbcWrapper implements Statement {
  private static final long NO_COUNT = -1;

  private final JdbcConnection connection;
  private final Warnings warnings = new Warnings();
  private final List<String> batch = new ArrayList<>();
  private volatile @Nullable Execution latest;
  private volatile @Nullable JdbcResultSet result;
  private volatile boolean closed;
  private long updateCount = NO_COUNT;
  private long maxRows;
  private int timeoutSeconds;
  private int fetchSize;
  private boolean poolable = this instanceof PreparedStatement;
  private boolean closeOnCompletion;

  JdbcStatement(JdbcConnection connection) {
    this.connection = connection;
  }

  final Session session() {
    return connection.session();
  }

  /** The statement that ran SHUTDOWN can still be asked for its outcome. */
  final void checkOpen() throws SQLException {
    if (session().isClosed()) {
      connection.checkOpen();
    }
    if (closed) {
      throw SqlErrors.of(ErrorCode.OBJECT_CLOSED, "The statement is closed; create another");
    }
  }

  /** Discards the last outcome, and begins an execution that {@link #cancel} reaches. */
  private Execution begin() throws SQLException {
    checkOpen();
    discardOutcome();
    warnings.clear();
    Execution execution =
        SqlErrors.guard(() -> session().begin(Duration.ofSeconds(timeoutSeconds), warnings::add));
    latest = execution;
    if (closed) {
      execution.close();
    }
    return execution;
  }

  /** Runs a statement, and returns whether it gave rows. */
  final boolean run(Function<Execution, Outcome> statement) throws SQLException {
    Execution execution = begin();
    Outcome outcome = SqlErrors.guard(() -> statement.apply(execution), execution::timedOut);
    if (outcome instanceof Cursor cursor) {
      if (maxRows > 0) {
        cursor.limitTo(maxRows);
      }
      result = new JdbcResultSet(session(), this, cursor, fetchSize);
      return true;
    }
    updateCount = ((Outcome.Count) outcome).rows();
    return false;
  }

  /** Runs a batch, which reports the count of each of its statements that takes effect. */
  final long[] runBatch(BiConsumer<Execution, LongStream.Builder> statements) throws SQLException {
    LongStream.Builder counts = LongStream.builder();
    Execution execution = begin();
    try (execution) {
      return SqlErrors.guard(
          () -> {
            statements.accept(execution, counts);
            return counts.build().toArray();
          },
          execution::timedOut);
    } catch (SQLTimeoutException e) {
      throw e;
    } catch (SQLException e) {
      throw new BatchUpdateException(
          e.getMessage(), e.getSQLState(), 0, counts.build().toArray(), e);
    }
  }

  /** Runs SQL that comes with the call, which a prepared statement refuses. */
  boolean runText(String sql, Expectation expectation) throws SQLException {
    checkSql(sql);
    return run(execution -> session().execute(execution, sql, List.of(), expectation));
  }

  static void checkSql(@Nullable String sql) throws SQLException {
    if (sql == null) {
      throw SqlErrors.of(ErrorCode.INVALID_PARAMETER_VALUE, "The SQL is null; pass a statement");
    }
  }

  static SQLException noKeyColumns() {
    return SqlErrors.unsupported("Returning chosen columns of new rows", "no column is generated");
  }

  /** A count beyond an int is reported as the largest int; the "large" methods give it whole. */
  static int narrow(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  final ResultSet requireResult() throws SQLException {
    ResultSet rows = result;
    checkOpen();
    return requireNonNull(rows);
  }

  private void discardOutcome() throws SQLException {
    JdbcResultSet last = result;
    result = null;
    updateCount = NO_COUNT;
    if (last != null) {
      last.release();
    }
  }

  /** Called when the client closes one of this statement's results. */
  final void resultClosed() throws SQLException {
    if (closeOnCompletion) {
      close();
    }
  }

  @Override
  public final ResultSet executeQuery(String sql) throws SQLException {
    runText(sql, Expectation.ROWS);
    return requireResult();
  }

  @Override
  public final boolean execute(String sql) throws SQLException {
    return runText(sql, Expectation.EITHER);
  }

  @Override
  public final boolean execute(String sql, int generatedKeys) throws SQLException {
    return execute(sql);
  }

  @Override
  public final boolean execute(String sql, int[] keyColumns) throws SQLException {
    throw noKeyColumns();
  }

  @Override
  public final boolean execute(String sql, String[] keyColumns) throws SQLException {
    throw noKeyColumns();
  }

  @Override
  public final long executeLargeUpdate(String sql) throws SQLException {
    runText(sql, Expectation.COUNT);
    return updateCount;
  }

  @Override
  public final long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public final long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    throw noKeyColumns();
  }

  @Override
  public final long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    throw noKeyColumns();
  }

  @Override
  public final int executeUpdate(String sql) throws SQLException {
    return narrow(executeLargeUpdate(sql));
  }

  @Override
  public final int executeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public final int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    throw noKeyColumns();
  }

  @Override
  public final int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    throw noKeyColumns();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkOpen();
    checkSql(sql);
    batch.add(sql);
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<String> statements = List.copyOf(batch);
    batch.clear();
    return runBatch(
        (execution, counts) ->
            statements.forEach(sql -> counts.add(session().update(execution, sql, List.of()))));
  }

  @Override
  public final int[] executeBatch() throws SQLException {
    return Arrays.stream(executeLargeBatch()).mapToInt(JdbcStatement::narrow).toArray();
  }

  @Override
  public final @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return result;
  }

  @Override
  public final long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return updateCount;
  }

  @Override
  public final int getUpdateCount() throws SQLException {
    return narrow(getLargeUpdateCount());
  }

  @Override
  public final boolean getMoreResults() throws SQLException {
    checkOpen();
    discardOutcome();
    return false;
  }

  @Override
  public final boolean getMoreResults(int current) throws SQLException {
    if (current == KEEP_CURRENT_RESULT) {
      throw SqlErrors.unsupported("Keeping a result open", "use a statement for each result");
    }
    return getMoreResults();
  }

  /** Always empty, since no column is generated. */
  @Override
  public final ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    return new JdbcResultSet(session(), this, Cursor.of(List.of(), List.of()), 0);
  }

  @Override
  public final void cancel() throws SQLException {
    checkOpen();
    Execution execution = latest;
    if (execution != null) {
      execution.cancel("The statement was cancelled");
    }
  }

  @Override
  public final void close() throws SQLException {
    closed = true;
    Execution execution = latest;
    if (execution != null) {
      SqlErrors.run(execution::close);
    }
    discardOutcome();
  }

  @Override
  public final boolean isClosed() {
    return closed || session().isClosed();
  }

  @Override
  public final void closeOnCompletion() throws SQLException {
    checkOpen();
    closeOnCompletion = true;
  }

  @Override
  public final boolean isCloseOnCompletion() throws SQLException {
    checkOpen();
    return closeOnCompletion;
  }

  @Override
  public final Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }

  @Override
  public final @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings.chain();
  }

  @Override
  public final void clearWarnings() throws SQLException {
    checkOpen();
    warnings.clear();
  }

  @Override
  public final long getLargeMaxRows() throws SQLException {
    checkOpen();
    return maxRows;
  }

  @Override
  public final void setLargeMaxRows(long rows) throws SQLException {
    checkOpen();
    SqlErrors.checkNotNegative("The maximum number of rows", rows);
    maxRows = rows;
  }

  @Override
  public final int getMaxRows() throws SQLException {
    return narrow(getLargeMaxRows());
  }

  @Override
  public final void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public final int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public final void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    SqlErrors.checkNotNegative("The timeout", seconds);
    timeoutSeconds = seconds;
  }

  @Override
  public final int getMaxFieldSize() throws SQLException {
    checkOpen();
    return 0;
  }

  @Override
  public final void setMaxFieldSize(int bytes) throws SQLException {
    checkOpen();
    SqlErrors.checkNotNegative("The maximum field size", bytes);
    if (bytes > 0) {
      throw SqlErrors.unsupported("A maximum field size", "use substring in the query");
    }
  }

  @Override
  public final int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  /** A hint that changes nothing: rows always stream. */
  @Override
  public final void setFetchSize(int rows) throws SQLException {
    checkOpen();
    SqlErrors.checkNotNegative("The fetch size", rows);
    fetchSize = rows;
  }

  @Override
  public final int getFetchDirection() throws SQLException {
    checkOpen();
    return ResultSet.FETCH_FORWARD;
  }

  @Override
  public final void setFetchDirection(int direction) throws SQLException {
    if (direction < getFetchDirection() || direction > ResultSet.FETCH_UNKNOWN) {
      throw SqlErrors.of(
          ErrorCode.INVALID_PARAMETER_VALUE, direction + " is not a direction; use FETCH_FORWARD");
    }
  }

  @Override
  public final int getResultSetType() throws SQLException {
    checkOpen();
    return ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public final int getResultSetConcurrency() throws SQLException {
    checkOpen();
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public final int getResultSetHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public final boolean isPoolable() throws SQLException {
    checkOpen();
    return poolable;
  }

  @Override
  public final void setPoolable(boolean newPoolable) throws SQLException {
    checkOpen();
    poolable = newPoolable;
  }

  /** The driver never rewrites SQL, so there is nothing to turn off. */
  @Override
  public final void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
  }

  /** Ignored, as JDBC asks of a driver without positioned updates. */
  @Override
  public final void setCursorName(String name) throws SQLException {
    checkOpen();
  }
}
