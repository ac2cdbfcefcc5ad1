package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.session.Execution;
import dev.basalt.driver.session.Expectation;
import dev.basalt.driver.session.Outcome;
import dev.basalt.driver.session.Signature;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A prepared statement. Each execution asks the plan cache again, and so notices DDL. */
final class JdbcPreparedStatement extends ParameterSetters {
  // What planning may complain of only because it does not know the parameters' types yet.
  private static final Set<String> TYPING_FAILURES =
      Stream.of(
              ErrorCode.TYPE_MISMATCH,
              ErrorCode.CANNOT_CAST,
              ErrorCode.UNDEFINED_FUNCTION,
              ErrorCode.NOT_SUPPORTED)
          .map(ErrorCode::sqlState)
          .collect(Collectors.toUnmodifiableSet());

  private final String sql;
  private final @Nullable Literal[] values;
  private final List<DataType> placeTypes;

  /** False if the values' array is only long enough, because the statement needs them to plan. */
  private final boolean planned;

  /** Whether the statement may be an INSERT whose values need no plan of their own. */
  private final boolean mayInsertDirectly;

  private List<List<Literal>> batch = new ArrayList<>();

  JdbcPreparedStatement(JdbcConnection connection, String sql) throws SQLException {
    super(connection);
    checkSql(sql);
    this.sql = sql;
    int marks = (int) sql.chars().filter(character -> character == '?').count();
    Signature signature = null;
    try {
      signature = describe(List.of());
    } catch (SQLException e) {
      if (marks == 0 || !TYPING_FAILURES.contains(e.getSQLState())) {
        throw e;
      }
    }
    this.placeTypes = signature == null ? List.of() : signature.parameters();
    this.planned = signature != null;
    this.mayInsertDirectly = signature != null && signature.columns() == null;
    this.values = new Literal[signature == null ? marks : signature.parameters().size()];
  }

  private Signature describe(List<DataType> types) throws SQLException {
    checkOpen();
    return SqlErrors.guard(
        () -> {
          try (Execution execution = session().begin(Duration.ZERO, warning -> {})) {
            return session().describe(execution, sql, types);
          }
        });
  }

  /** As the statement would run with the values that are bound so far. */
  private Signature describeAsBound() throws SQLException {
    return describe(
        Arrays.stream(values, 0, boundLength())
            .map(value -> value == null ? DataType.NULL : value.type())
            .toList());
  }

  private int boundLength() {
    int length = values.length;
    while (length > 0 && values[length - 1] == null) {
      length--;
    }
    return length;
  }

  @Override
  boolean wantsMoment(int index) {
    return index >= 1
        && index <= placeTypes.size()
        && placeTypes.get(index - 1).equals(DataType.TIMESTAMP_TZ);
  }

  @Override
  void bind(int index, Supplier<Literal> conversion) throws SQLException {
    checkOpen();
    int position = SqlErrors.index("parameter", index, values.length);
    values[position] = null;
    values[position] = SqlErrors.guard(conversion);
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, null);
  }

  private List<Literal> boundValues() throws SQLException {
    checkOpen();
    Literal[] bound = new Literal[planned ? values.length : boundLength()];
    for (int i = 0; i < bound.length; i++) {
      Literal value = values[i];
      if (value == null) {
        throw SqlErrors.of(
            ErrorCode.PARAMETER_NOT_SET,
            "Parameter " + (i + 1) + " has no value. Set it, with setNull if it is NULL");
      }
      bound[i] = value;
    }
    return Arrays.asList(bound);
  }

  private boolean run(Expectation expectation) throws SQLException {
    List<Literal> bound = boundValues();
    return run(
        execution -> {
          long[] counts =
              mayInsertDirectly && expectation != Expectation.ROWS
                  ? session().insertAll(execution, sql, List.of(bound))
                  : null;
          if (counts == null) {
            return session().execute(execution, sql, bound, expectation);
          }
          execution.close();
          return new Outcome.Count(counts[0]);
        });
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    run(Expectation.ROWS);
    return requireResult();
  }

  @Override
  public boolean execute() throws SQLException {
    return run(Expectation.EITHER);
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    run(Expectation.COUNT);
    return getLargeUpdateCount();
  }

  @Override
  public int executeUpdate() throws SQLException {
    return narrow(executeLargeUpdate());
  }

  @Override
  public void addBatch() throws SQLException {
    batch.add(boundValues());
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<List<Literal>> bindings = batch;
    batch = new ArrayList<>();
    return runBatch(
        (execution, counts) -> {
          long[] inserted =
              mayInsertDirectly && !bindings.isEmpty()
                  ? session().insertAll(execution, sql, bindings)
                  : null;
          if (inserted == null) {
            bindings.forEach(bound -> counts.add(session().update(execution, sql, bound)));
          } else {
            Arrays.stream(inserted).forEach(counts);
          }
        });
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    List<ColumnDefinition> columns = describeAsBound().columns();
    return columns == null ? null : new JdbcResultSetMetaData(columns);
  }

  /** The types that the parameters' places suggest, whatever is bound to them. */
  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    return new JdbcParameterMetaData(
        (planned ? describe(List.of()) : describeAsBound()).parameters());
  }

  @Override
  boolean runText(String otherSql, Expectation expectation) throws SQLException {
    throw takesNoSql();
  }

  @Override
  public void addBatch(String otherSql) throws SQLException {
    throw takesNoSql();
  }

  private static SQLException takesNoSql() {
    return SqlErrors.of(
        ErrorCode.WRONG_OBJECT_TYPE,
        "A PreparedStatement runs only the SQL that it was prepared with; use a Statement");
  }
}
