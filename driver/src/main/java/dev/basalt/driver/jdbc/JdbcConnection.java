package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.api.BasaltConnection;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.driver.api.ApiConnection;
import dev.basalt.driver.script.Escapes;
import dev.basalt.driver.session.Conversions;
import dev.basalt.driver.session.Execution;
import dev.basalt.driver.session.GeneratedKeys;
import dev.basalt.driver.session.OpenSessions;
import dev.basalt.driver.session.Session;
import dev.basalt.driver.settings.ConnectionUrl;
import dev.basalt.driver.settings.Settings;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.ShardingKey;
import java.sql.Statement;
import java.sql.Struct;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A connection. Threads may share it, and with it its transaction. */
final class JdbcConnection extends JdbcWrapper implements Connection {
  private final String url;
  private final Session session;
  private final Warnings warnings = new Warnings();
  private final AtomicBoolean released = new AtomicBoolean();
  private final AtomicInteger savepoints = new AtomicInteger();
  private final AtomicReference<@Nullable ApiConnection> api = new AtomicReference<>();
  private volatile int networkTimeout;

  private JdbcConnection(String url, Session session) {
    this.url = url;
    this.session = session;
    OpenSessions.add(session.database());
  }

  static JdbcConnection open(String url, Properties properties) throws SQLException {
    return new JdbcConnection(
        url, SqlErrors.guard(() -> new Session(ConnectionUrl.parse(url, properties))));
  }

  String url() {
    return url;
  }

  Session session() {
    return session;
  }

  void checkOpen() throws SQLException {
    SqlErrors.run(session::checkUsable);
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type == BasaltConnection.class) {
      checkOpen();
      return type.cast(api());
    }
    return type == Session.class ? type.cast(session) : super.unwrap(type);
  }

  private ApiConnection api() {
    api.compareAndSet(null, new ApiConnection(this, session));
    return requireNonNull(api.get());
  }

  /** Appended rows that wait come before whatever the connection does next. */
  void writeAppended() throws SQLException {
    ApiConnection opened = api.get();
    if (opened != null) {
      opened.writeAppended();
    }
  }

  private void discardAppended() {
    ApiConnection opened = api.get();
    if (opened != null) {
      opened.discardAppended();
    }
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) {
    return type == BasaltConnection.class || type == Session.class || super.isWrapperFor(type);
  }

  @Override
  public Statement createStatement() throws SQLException {
    checkOpen();
    return new JdbcStatement(this);
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    return createStatement(type, concurrency, getHoldability());
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    noteDowngrade(type, concurrency, holdability);
    return createStatement();
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return prepare(sql, GeneratedKeys.NONE);
  }

  private PreparedStatement prepare(String sql, GeneratedKeys.Choice keys) throws SQLException {
    checkOpen();
    return new JdbcPreparedStatement(this, sql, keys);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    return prepareStatement(sql, type, concurrency, getHoldability());
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    noteDowngrade(type, concurrency, holdability);
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    return prepare(sql, KeyChoices.of(generatedKeys));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    return prepare(sql, KeyChoices.of(keyColumns));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    return prepare(sql, KeyChoices.of(keyColumns));
  }

  private void noteDowngrade(int type, int concurrency, int holdability) {
    if (type != ResultSet.TYPE_FORWARD_ONLY) {
      warnings.add("A scrollable result was asked for, but results are forward-only");
    }
    if (concurrency != ResultSet.CONCUR_READ_ONLY) {
      warnings.add("An updatable result was asked for, but results are read-only");
    }
    if (holdability != ResultSet.HOLD_CURSORS_OVER_COMMIT) {
      warnings.add("Results that close at a commit were asked for, but results stay open");
    }
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    throw SqlErrors.unsupported("Calling a procedure", "use prepareStatement");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    return prepareCall(sql);
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepareCall(sql);
  }

  @Override
  public String nativeSQL(String sql) throws SQLException {
    checkOpen();
    JdbcStatement.checkSql(sql);
    return SqlErrors.guard(() -> Escapes.rewrite(sql));
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    checkOpen();
    return new JdbcDatabaseMetaData(this);
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    checkOpen();
    return session.autoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    if (!getAutoCommit() || !autoCommit) {
      writeAppended();
      SqlErrors.run(() -> session.setAutoCommit(autoCommit));
    }
  }

  @Override
  public void commit() throws SQLException {
    checkManual("commit");
    writeAppended();
    SqlErrors.run(session::commit);
  }

  @Override
  public void rollback() throws SQLException {
    checkManual("roll back");
    discardAppended();
    SqlErrors.run(session::rollback);
  }

  private void checkManual(String action) throws SQLException {
    if (getAutoCommit()) {
      throw SqlErrors.of(
          ErrorCode.NO_ACTIVE_TRANSACTION,
          "Cannot %s in auto-commit mode, where each statement commits by itself. Call setAutoCommit(false) first"
              .formatted(action));
    }
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    checkOpen();
    return Capabilities.SNAPSHOT_ISOLATION;
  }

  /** Every transaction reads a snapshot, which gives all that a weaker level promises. */
  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    checkOpen();
    if (level == TRANSACTION_SERIALIZABLE) {
      throw SqlErrors.unsupported(
          "SERIALIZABLE", "transactions have snapshot isolation, which is REPEATABLE_READ");
    }
    if (level != TRANSACTION_NONE && !Capabilities.isMetBySnapshots(level)) {
      throw SqlErrors.of(
          ErrorCode.INVALID_PARAMETER_VALUE,
          level + " is not an isolation level; use TRANSACTION_REPEATABLE_READ");
    }
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    return setSavepoint(null);
  }

  @Override
  public Savepoint setSavepoint(@Nullable String name) throws SQLException {
    checkManual("set a savepoint");
    writeAppended();
    return SqlErrors.guard(() -> new JdbcSavepoint(session, savepoints.incrementAndGet(), name));
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    checkManual("roll back");
    var handle = JdbcSavepoint.handleOf(savepoint, session);
    SqlErrors.run(() -> session.rollbackTo(handle));
    discardAppended();
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    checkManual("release a savepoint");
    var handle = JdbcSavepoint.handleOf(savepoint, session);
    SqlErrors.run(() -> session.release(handle));
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    checkOpen();
    return session.settings().get(Settings.READ_ONLY);
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    if (readOnly != isReadOnly() && session.inTransaction()) {
      throw SqlErrors.of(
          ErrorCode.ACTIVE_TRANSACTION,
          "The read-only mode cannot change during a transaction; commit or roll back first");
    }
    // Pools call this on every connection, and would fail to start on an error.
    if (!readOnly && session.settings().isAlwaysReadOnly()) {
      warnings.add("The connection was opened with read_only=true, and stays read-only");
    } else {
      session.settings().set(Settings.READ_ONLY, String.valueOf(readOnly));
    }
  }

  @Override
  public @Nullable String getCatalog() throws SQLException {
    checkOpen();
    return null;
  }

  /** Ignored, as JDBC asks of a driver without catalogs. */
  @Override
  public void setCatalog(@Nullable String catalog) throws SQLException {
    checkOpen();
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return session.settings().get(Settings.SCHEMA);
  }

  @Override
  public void setSchema(@Nullable String schema) throws SQLException {
    List<String> known = SqlErrors.guard(session::catalog).schemas();
    if (schema == null) {
      return;
    }
    String spelt =
        known.stream()
            .filter(schema::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    SqlErrors.of(
                        ErrorCode.UNDEFINED_SCHEMA,
                        "Schema \"%s\" does not exist; there are %s"
                            .formatted(schema, String.join(", ", known))));
    SqlErrors.run(() -> session.settings().set(Settings.SCHEMA, spelt));
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) throws SQLException {
    checkOpen();
    noteDowngrade(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY, holdability);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings.chain();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warnings.clear();
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    checkOpen();
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> types) throws SQLException {
    checkOpen();
    if (!SqlErrors.required("The type map", types).isEmpty()) {
      throw SqlErrors.unsupported("A type map", "there are no user-defined types");
    }
  }

  private void checkOpenForClientInfo() throws SQLClientInfoException {
    if (isClosed()) {
      throw new SQLClientInfoException(
          "The connection is closed; connect again", ErrorCode.CONNECTION_CLOSED.sqlState(), null);
    }
  }

  @Override
  public void setClientInfo(String name, @Nullable String value) throws SQLClientInfoException {
    checkOpenForClientInfo();
    warnings.add("The driver keeps no client information, so " + name + " was ignored");
  }

  @Override
  public void setClientInfo(@Nullable Properties properties) throws SQLClientInfoException {
    checkOpenForClientInfo();
    if (properties == null) {
      return;
    }
    for (String name : properties.stringPropertyNames()) {
      setClientInfo(name, properties.getProperty(name));
    }
  }

  @Override
  public @Nullable String getClientInfo(String name) throws SQLException {
    checkOpen();
    return null;
  }

  @Override
  public Properties getClientInfo() throws SQLException {
    checkOpen();
    return new Properties();
  }

  @Override
  public Clob createClob() throws SQLException {
    return createNClob();
  }

  @Override
  public NClob createNClob() throws SQLException {
    checkOpen();
    return new JdbcClob("");
  }

  @Override
  public SQLXML createSQLXML() throws SQLException {
    throw SqlErrors.unsupported("XML", "use setString");
  }

  @Override
  public Blob createBlob() throws SQLException {
    checkOpen();
    return new JdbcBlob(new byte[0]);
  }

  @Override
  public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
    DataType type = DataType.list(typeNamed(typeName));
    SqlErrors.required("The array of elements", elements);
    return new JdbcArray(
        SqlErrors.guard(() -> Conversions.cast(JavaValues.literal(elements), type, zone())),
        session());
  }

  @Override
  public Struct createStruct(String typeName, Object[] fields) throws SQLException {
    DataType type = typeNamed(typeName);
    SqlErrors.required("The array of fields", fields);
    if (type.kind() != TypeKind.STRUCT) {
      throw SqlErrors.of(
          ErrorCode.TYPE_MISMATCH,
          type + " is not a struct; name a type such as STRUCT(a INTEGER)");
    }
    Literal struct =
        SqlErrors.guard(
            () ->
                Conversions.cast(
                    NestedValues.struct(Arrays.stream(fields).map(JavaValues::literal).toList()),
                    type,
                    zone()));
    return new JdbcStruct(struct, session());
  }

  private ZoneId zone() {
    return session.settings().get(Settings.TIME_ZONE);
  }

  /** Asks the planner, which alone knows the names of types. Nothing is run. */
  private DataType typeNamed(String name) throws SQLException {
    checkOpen();
    SqlErrors.required("The type's name", name);
    return SqlErrors.guard(
        () -> {
          try (Execution execution = session().begin(Duration.ZERO, warning -> {})) {
            String sql = "SELECT CAST(NULL AS " + name + ")";
            return requireNonNull(session().describe(execution, sql, List.of()).columns())
                .get(0)
                .type();
          }
        });
  }

  private static SQLException noShards() {
    return SqlErrors.unsupported("A sharding key", "a database has no shards");
  }

  @Override
  public void setShardingKey(ShardingKey key) throws SQLException {
    throw noShards();
  }

  @Override
  public void setShardingKey(ShardingKey key, ShardingKey superKey) throws SQLException {
    throw noShards();
  }

  @Override
  public boolean setShardingKeyIfValid(ShardingKey key, int timeout) throws SQLException {
    throw noShards();
  }

  @Override
  public boolean setShardingKeyIfValid(ShardingKey key, ShardingKey superKey, int timeout)
      throws SQLException {
    throw noShards();
  }

  /** There is no network, so nothing can exceed it. */
  @Override
  public void setNetworkTimeout(Executor executor, int milliseconds) throws SQLException {
    checkOpen();
    SqlErrors.checkNotNegative("The network timeout", milliseconds);
    networkTimeout = milliseconds;
  }

  @Override
  public int getNetworkTimeout() throws SQLException {
    checkOpen();
    return networkTimeout;
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    SqlErrors.checkNotNegative("The timeout", seconds);
    return !isClosed();
  }

  @Override
  public boolean isClosed() {
    return !session.isUsable();
  }

  @Override
  public void close() throws SQLException {
    ApiConnection opened = api.get();
    try {
      if (opened != null) {
        opened.closeAppenders();
      }
    } finally {
      SqlErrors.run(this::release);
    }
  }

  private void release() {
    try {
      session.close();
    } finally {
      if (released.compareAndSet(false, true)) {
        OpenSessions.remove(session.database());
      }
    }
  }

  @Override
  public void abort(@Nullable Executor executor) throws SQLException {
    if (executor == null) {
      throw SqlErrors.of(ErrorCode.INVALID_PARAMETER_VALUE, "abort needs an executor, not null");
    }
    session.markClosed();
    executor.execute(this::release);
  }
}
