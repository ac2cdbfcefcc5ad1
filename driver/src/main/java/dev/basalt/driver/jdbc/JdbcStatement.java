package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.script.Escapes;
import dev.basalt.driver.script.SqlText;
import dev.basalt.driver.script.Watchable;
import dev.basalt.driver.session.Cursor;
import dev.basalt.driver.session.Execution;
import dev.basalt.driver.session.Expectation;
import dev.basalt.driver.session.GeneratedKeys;
import dev.basalt.driver.session.Outcome;
import dev.basalt.driver.session.Session;
import dev.basalt.driver.session.Signature;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A statement. One thread at a time runs it, and any may cancel or close it. */
class JdbcStatement extends StatementOptions implements Watchable {
  private static final String CANCELLED = "The statement was cancelled";

  /** Runs one statement of a call's text, and ends its execution unless it gives a cursor. */
  interface Step {
    Outcome run(Execution execution, SqlText.Part part, Expectation expectation);
  }

  private final JdbcConnection connection;
  private final Warnings warnings = new Warnings();
  private final Outcomes outcomes = new Outcomes();
  private final List<String> batch = new ArrayList<>();
  private GeneratedKeys keys = new GeneratedKeys(GeneratedKeys.NONE);
  private volatile @Nullable Execution latest;
  private volatile boolean cancelled;
  private volatile boolean closed;

  JdbcStatement(JdbcConnection connection) {
    this.connection = connection;
  }

  final Session session() {
    return connection.session();
  }

  /** The statement that ran SHUTDOWN can still be asked for its outcome. */
  @Override
  final void checkOpen() throws SQLException {
    if (session().isClosed()) {
      connection.checkOpen();
    }
    if (closed) {
      throw SqlErrors.of(ErrorCode.OBJECT_CLOSED, "The statement is closed; create another");
    }
  }

  /** Discards all that the last call left. */
  private void reset(GeneratedKeys.Choice wantedKeys) throws SQLException {
    checkOpen();
    cancelled = false;
    outcomes.closeAll();
    warnings.clear();
    keys = new GeneratedKeys(wantedKeys);
  }

  /** Begins an execution under this statement's timeout, which cancel and close reach. */
  private Execution begin() throws SQLException {
    connection.writeAppended();
    Duration timeout = Duration.ofSeconds(getQueryTimeout());
    Execution execution = SqlErrors.guard(() -> session().begin(timeout, warnings::add));
    execution.collectKeys(keys);
    latest = execution;
    if (closed) {
      execution.close();
    } else if (cancelled) {
      execution.cancel(CANCELLED);
    }
    return execution;
  }

  /** Plans without running, as cancellably as a statement runs. */
  final Signature describe(String sql, List<DataType> parameterTypes) throws SQLException {
    cancelled = false;
    try (Execution execution = begin()) {
      return SqlErrors.guard(
          () -> session().describe(execution, sql, parameterTypes), execution::timedOut);
    }
  }

  /**
   * Runs all of the text's statements, since few clients would ask for the later outcomes, and
   * returns whether the first gave rows. When rows are expected, only the last may give any.
   */
  final boolean run(SqlText text, Expectation expectation, GeneratedKeys.Choice wanted, Step step)
      throws SQLException {
    reset(wanted);
    boolean succeeded = false;
    try {
      int last = text.parts().size() - 1;
      for (int index = 0; index <= last; index++) {
        boolean prelude = expectation == Expectation.ROWS && index < last;
        runPart(text, index, prelude ? Expectation.COUNT : expectation, step);
        if (prelude) {
          outcomes.advance();
        }
      }
      succeeded = true;
    } finally {
      if (!succeeded || closed) {
        outcomes.closeAll();
      }
    }
    return outcomes.result() != null;
  }

  private void runPart(SqlText text, int index, Expectation expectation, Step step)
      throws SQLException {
    long maxRows = getLargeMaxRows();
    int fetchSize = getFetchSize();
    int maxFieldSize = getMaxFieldSize();
    Execution execution = begin();
    Outcome outcome =
        SqlErrors.guard(
            () ->
                text.within(
                    index, part -> started(step.run(execution, part, expectation), maxRows)),
            execution::timedOut);
    keys.keep();
    if (outcome instanceof Cursor cursor) {
      outcomes.add(new JdbcResultSet(session(), this, cursor, fetchSize, maxFieldSize));
    } else {
      outcomes.add(((Outcome.Count) outcome).rows());
    }
  }

  /** Fetches the first batch, so that most errors surface where the query is run. */
  private static Outcome started(Outcome outcome, long maxRows) {
    if (outcome instanceof Cursor cursor) {
      if (maxRows > 0) {
        cursor.limitTo(maxRows);
      }
      cursor.prefetch();
    }
    return outcome;
  }

  /** Runs a batch, which reports the count of each of its entries that takes effect. */
  final long[] runBatch(GeneratedKeys.Choice wanted, BiConsumer<Execution, LongConsumer> entries)
      throws SQLException {
    reset(wanted);
    LongStream.Builder counts = LongStream.builder();
    LongConsumer done = counts.andThen(unused -> keys.keep());
    Execution execution = begin();
    try (execution) {
      return SqlErrors.guard(
          () -> {
            entries.accept(execution, done);
            return counts.build().toArray();
          },
          execution::timedOut);
    } catch (SQLTimeoutException e) {
      throw e;
    } catch (SQLException e) {
      BatchUpdateException failure =
          new BatchUpdateException(e.getMessage(), e.getSQLState(), 0, counts.build().toArray(), e);
      // Frameworks look here for the exception of the right class.
      failure.setNextException(e);
      throw failure;
    }
  }

  /** Runs one entry of a batch, and returns the sum of its statements' counts. */
  final long update(
      Execution execution, SqlText text, Function<SqlText.Part, List<Literal>> values) {
    long count = 0;
    for (int index = 0; index < text.parts().size(); index++) {
      count +=
          text.within(index, part -> session().update(execution, part.sql(), values.apply(part)));
    }
    return count;
  }

  /** Runs SQL that comes with the call, which a prepared statement refuses. */
  boolean runText(String sql, Expectation expectation, GeneratedKeys.Choice wanted)
      throws SQLException {
    reset(wanted);
    checkSql(sql);
    return run(
        SqlErrors.guard(() -> read(sql)),
        expectation,
        wanted,
        (execution, part, expected) ->
            session().execute(execution, part.sql(), List.of(), expected));
  }

  final SqlText read(String sql) {
    return SqlText.of(processesEscapes() ? Escapes.rewrite(sql) : sql);
  }

  static void checkSql(@Nullable String sql) throws SQLException {
    if (sql == null) {
      throw SqlErrors.of(ErrorCode.INVALID_PARAMETER_VALUE, "The SQL is null; pass a statement");
    }
  }

  final ResultSet requireResult() throws SQLException {
    ResultSet rows = outcomes.result();
    checkOpen();
    return requireNonNull(rows);
  }

  /** Called when the client closes one of this statement's results. */
  final void resultClosed() throws SQLException {
    if (closesOnCompletion() && outcomes.results().stream().allMatch(JdbcResultSet::isClosed)) {
      close();
    }
  }

  @Override
  public final ResultSet executeQuery(String sql) throws SQLException {
    runText(sql, Expectation.ROWS, GeneratedKeys.NONE);
    return requireResult();
  }

  @Override
  public final boolean execute(String sql) throws SQLException {
    return runText(sql, Expectation.EITHER, GeneratedKeys.NONE);
  }

  @Override
  public final boolean execute(String sql, int generatedKeys) throws SQLException {
    return runText(sql, Expectation.EITHER, KeyChoices.of(generatedKeys));
  }

  @Override
  public final boolean execute(String sql, int[] keyColumns) throws SQLException {
    return runText(sql, Expectation.EITHER, KeyChoices.of(keyColumns));
  }

  @Override
  public final boolean execute(String sql, String[] keyColumns) throws SQLException {
    return runText(sql, Expectation.EITHER, KeyChoices.of(keyColumns));
  }

  @Override
  public final long executeLargeUpdate(String sql) throws SQLException {
    runText(sql, Expectation.COUNT, GeneratedKeys.NONE);
    return outcomes.count();
  }

  @Override
  public final long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    runText(sql, Expectation.COUNT, KeyChoices.of(generatedKeys));
    return outcomes.count();
  }

  @Override
  public final long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    runText(sql, Expectation.COUNT, KeyChoices.of(keyColumns));
    return outcomes.count();
  }

  @Override
  public final long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    runText(sql, Expectation.COUNT, KeyChoices.of(keyColumns));
    return outcomes.count();
  }

  @Override
  public final int executeUpdate(String sql) throws SQLException {
    return narrow(executeLargeUpdate(sql));
  }

  @Override
  public final int executeUpdate(String sql, int generatedKeys) throws SQLException {
    return narrow(executeLargeUpdate(sql, generatedKeys));
  }

  @Override
  public final int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return narrow(executeLargeUpdate(sql, keyColumns));
  }

  @Override
  public final int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return narrow(executeLargeUpdate(sql, keyColumns));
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
    List<String> entries = List.copyOf(batch);
    batch.clear();
    return runBatch(
        GeneratedKeys.NONE,
        (execution, counts) ->
            entries.forEach(sql -> counts.accept(update(execution, read(sql), part -> List.of()))));
  }

  @Override
  public final int[] executeBatch() throws SQLException {
    return Arrays.stream(executeLargeBatch()).mapToInt(StatementOptions::narrow).toArray();
  }

  @Override
  public final @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return outcomes.result();
  }

  @Override
  public final long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return outcomes.count();
  }

  @Override
  public final int getUpdateCount() throws SQLException {
    return narrow(getLargeUpdateCount());
  }

  @Override
  public final boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public final boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    if (current == KEEP_CURRENT_RESULT) {
      outcomes.advanceKeeping();
    } else {
      outcomes.advance();
    }
    if (current == CLOSE_ALL_RESULTS) {
      outcomes.closeKept();
    }
    return outcomes.result() != null;
  }

  @Override
  public final ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    return new JdbcResultSet(session(), this, keys.cursor(), 0, 0);
  }

  @Override
  public final void cancel() throws SQLException {
    checkOpen();
    cancelled = true;
    Execution execution = latest;
    if (execution != null) {
      execution.cancel(CANCELLED);
    }
    outcomes.results().forEach(result -> result.cancel(CANCELLED));
  }

  @Override
  public final OptionalDouble progress() {
    Execution execution = latest;
    return execution == null ? OptionalDouble.empty() : execution.progress();
  }

  @Override
  public final void close() throws SQLException {
    closed = true;
    Execution execution = latest;
    if (execution != null) {
      SqlErrors.run(execution::close);
    }
    outcomes.closeAll();
  }

  @Override
  public final boolean isClosed() {
    return closed || session().isClosed();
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
}
