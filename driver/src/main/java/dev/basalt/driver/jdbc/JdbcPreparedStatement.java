package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.script.SqlText;
import dev.basalt.driver.session.Execution;
import dev.basalt.driver.session.Expectation;
import dev.basalt.driver.session.GeneratedKeys;
import dev.basalt.driver.session.Outcome;
import dev.basalt.driver.session.Signature;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import java.util.Collections;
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

  private final SqlText text;
  private final GeneratedKeys.Choice wantedKeys;
  private final @Nullable Literal[] values;

  /** The type that each parameter's place suggests, or NULL where that is not known. */
  private final DataType[] placeTypes;

  /** Whether the text is one statement that may be an INSERT whose values need no plan each. */
  private final boolean mayInsertDirectly;

  private BatchBindings batch;

  /** Only the first statement must plan now: a later one may use what an earlier one creates. */
  JdbcPreparedStatement(JdbcConnection connection, String sql, GeneratedKeys.Choice wantedKeys)
      throws SQLException {
    super(connection);
    checkSql(sql);
    this.text = SqlErrors.guard(() -> read(sql));
    this.wantedKeys = wantedKeys;
    this.values = new Literal[text.parameterCount()];
    this.batch = new BatchBindings(values.length);
    this.placeTypes = filled(DataType.NULL);
    Signature first = describeUnbound(text.parts().get(0));
    this.mayInsertDirectly = text.parts().size() == 1 && first != null && first.columns() == null;
    if (first != null) {
      noteTypes(text.parts().get(0), first, placeTypes);
    }
    for (SqlText.Part part : text.parts().subList(1, text.parts().size())) {
      if (!part.parameters().isEmpty()) {
        tryToNoteTypes(part);
      }
    }
  }

  private DataType[] filled(DataType type) {
    return Collections.nCopies(values.length, type).toArray(DataType[]::new);
  }

  private static void noteTypes(SqlText.Part part, Signature signature, DataType[] types) {
    // Backwards, so that of the places of one $1 the first decides.
    for (int i = signature.parameters().size() - 1; i >= 0; i--) {
      types[part.parameters().get(i)] = signature.parameters().get(i);
    }
  }

  private void tryToNoteTypes(SqlText.Part part) throws SQLException {
    try {
      noteTypes(part, describe(part.sql(), List.of()), placeTypes);
    } catch (SQLException e) {
      // Any other failure recurs when the statement runs, if the earlier ones do not mend it.
      checkOpen();
    }
  }

  /** Null if the statement cannot be planned until its parameters have values. */
  private @Nullable Signature describeUnbound(SqlText.Part part) throws SQLException {
    try {
      return describe(part.sql(), List.of());
    } catch (SQLException e) {
      if (part.parameters().isEmpty() || !TYPING_FAILURES.contains(e.getSQLState())) {
        throw e;
      }
      return null;
    }
  }

  /** As the statement would run with the values that are bound so far. */
  private Signature describeAsBound(SqlText.Part part) throws SQLException {
    List<DataType> types =
        Arrays.stream(values).map(value -> value == null ? DataType.NULL : value.type()).toList();
    return describe(part.sql(), part.pick(types));
  }

  @Override
  boolean wantsMoment(int index) {
    return index >= 1
        && index <= placeTypes.length
        && placeTypes[index - 1].equals(DataType.TIMESTAMP_TZ);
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
    Literal[] bound = new Literal[values.length];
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
        text,
        expectation,
        wantedKeys,
        (execution, part, expected) -> {
          long[] counts =
              expected == Expectation.ROWS ? null : insertAll(execution, List.of(bound));
          if (counts == null) {
            return session().execute(execution, part.sql(), part.pick(bound), expected);
          }
          execution.close();
          return new Outcome.Count(counts[0]);
        });
  }

  /** Null, with nothing done, unless the bindings can all go through one append. */
  private long @Nullable [] insertAll(Execution execution, List<List<Literal>> bindings) {
    if (!mayInsertDirectly || bindings.isEmpty()) {
      return null;
    }
    SqlText.Part only = text.parts().get(0);
    return session()
        .insertAll(
            execution,
            only.sql(),
            only.takesAllInOrder(values.length)
                ? bindings
                : bindings.stream().map(only::pick).toList());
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
    batch = new BatchBindings(values.length);
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<List<Literal>> bindings = batch;
    batch = new BatchBindings(values.length);
    return runBatch(
        wantedKeys,
        (execution, counts) -> {
          long[] inserted = insertAll(execution, bindings);
          if (inserted != null) {
            Arrays.stream(inserted).forEach(counts);
            return;
          }
          for (List<Literal> bound : bindings) {
            counts.accept(update(execution, text, part -> part.pick(bound)));
          }
        });
  }

  /** Of the first statement that gives rows. Null if only running tells, as for read_csv(?). */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    for (SqlText.Part part : text.parts()) {
      Signature signature;
      try {
        signature = describeAsBound(part);
      } catch (SQLFeatureNotSupportedException e) {
        if (part.parameters().isEmpty()) {
          throw e;
        }
        return null;
      }
      List<ColumnDefinition> columns = signature.columns();
      if (columns != null) {
        return new JdbcResultSetMetaData(columns, signature.tables());
      }
    }
    return null;
  }

  /** The types that the parameters' places suggest, whatever is bound to them. */
  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    DataType[] types = filled(DataType.VARCHAR);
    for (SqlText.Part part : text.parts()) {
      if (!part.parameters().isEmpty()) {
        Signature unbound = describeUnbound(part);
        noteTypes(part, unbound == null ? describeAsBound(part) : unbound, types);
      }
    }
    return new JdbcParameterMetaData(List.of(types));
  }

  @Override
  boolean runText(String otherSql, Expectation expectation, GeneratedKeys.Choice wanted)
      throws SQLException {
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
