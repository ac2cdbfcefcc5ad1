package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.vector.Batch;
import dev.basalt.driver.session.Cursor;
import dev.basalt.driver.session.Session;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows that stream from a cursor, one batch in memory at a time. */
final class JdbcResultSet extends LabelledResultSet {
  private final Session session;
  private final @Nullable JdbcStatement statement;
  private final Cursor cursor;
  private final ColumnReader[] readers;
  private final Map<String, Integer> numbersByLabel = new HashMap<>();
  private final boolean empty;
  private int fetchSize;
  private volatile boolean closed;
  private @Nullable SQLException failure;

  // Null unless the result is on a row.
  private @Nullable Batch batch;
  private int batchSize;
  private int row;
  private long rowsBeforeBatch;
  private boolean afterLast;
  private boolean wasNull;

  /** Rows that no statement gave. */
  JdbcResultSet(Session session, Cursor cursor) throws SQLException {
    this(session, null, cursor, 0, 0);
  }

  JdbcResultSet(
      Session session,
      @Nullable JdbcStatement statement,
      Cursor cursor,
      int fetchSize,
      int maxFieldSize)
      throws SQLException {
    this.session = session;
    this.statement = statement;
    this.cursor = cursor;
    this.fetchSize = fetchSize;
    this.readers =
        cursor.columns().stream()
            .map(column -> new ColumnReader(column, session, maxFieldSize))
            .toArray(ColumnReader[]::new);
    this.empty = !SqlErrors.guard(cursor::hasNext, cursor::timedOut);
  }

  /** Unwrapping the cursor hands the rows over to whoever reads them as batches. */
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type != Cursor.class) {
      return super.unwrap(type);
    }
    checkOpen();
    if (failure != null || afterLast || batchSize > 0) {
      throw SqlErrors.of(
          ErrorCode.INVALID_CURSOR_STATE,
          "The result has been read from already; run the query again to read it as batches");
    }
    failure =
        SqlErrors.of(
            ErrorCode.INVALID_CURSOR_STATE,
            "The result is being read as batches; run the query again to read it by rows");
    return type.cast(cursor);
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) {
    return type == Cursor.class || super.isWrapperFor(type);
  }

  void cancel(String reason) {
    cursor.cancel(reason);
  }

  @Override
  public boolean next() throws SQLException {
    checkOpen();
    if (row + 1 < batchSize) {
      row++;
      return true;
    }
    rowsBeforeBatch += batchSize;
    batch = null;
    batchSize = 0;
    row = 0;
    Batch next = fetch(cursor::next);
    if (next == null) {
      afterLast = true;
      return false;
    }
    show(next);
    return true;
  }

  /** A failure repeats, so that a result cut short can never pass for a whole one. */
  private <T extends @Nullable Object> T fetch(Supplier<T> step) throws SQLException {
    if (failure != null) {
      throw failure;
    }
    try {
      return SqlErrors.guard(step, cursor::timedOut);
    } catch (SQLException e) {
      failure = e;
      throw e;
    }
  }

  private void show(Batch rows) {
    batch = rows;
    batchSize = rows.size();
    for (int column = 0; column < readers.length; column++) {
      readers[column].setVector(rows.column(column));
    }
  }

  @Override
  void checkOpen() throws SQLException {
    if (isClosed()) {
      throw SqlErrors.of(
          ErrorCode.OBJECT_CLOSED,
          "The result is closed, as it also is when its statement runs again or its connection closes");
    }
  }

  /** The reader of a column of the current row, or null if the value is NULL. */
  private @Nullable ColumnReader at(int column) throws SQLException {
    checkOpen();
    ColumnReader reader = readers[SqlErrors.index("column", column, readers.length)];
    if (batchSize == 0) {
      throw SqlErrors.of(
          ErrorCode.INVALID_CURSOR_STATE,
          "The result is not on a row; read values only after next() has returned true");
    }
    wasNull = reader.isNull(row);
    return wasNull ? null : reader;
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return wasNull;
  }

  /** The first column of that label, whatever its case. */
  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
    Integer known = numbersByLabel.get(label);
    if (known != null) {
      return known;
    }
    List<String> labels = cursor.columns().stream().map(ColumnDefinition::name).toList();
    for (int column = 1; column <= labels.size(); column++) {
      if (labels.get(column - 1).equalsIgnoreCase(label)) {
        numbersByLabel.put(label, column);
        return column;
      }
    }
    throw SqlErrors.of(
        ErrorCode.UNDEFINED_COLUMN,
        "The result has no column \"%s\"; it has %s".formatted(label, String.join(", ", labels)));
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader != null && reader.getBoolean(row);
  }

  private long getInteger(int column, long least, long most) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? 0 : reader.getInteger(row, least, most);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return (byte) getInteger(column, Byte.MIN_VALUE, Byte.MAX_VALUE);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return (short) getInteger(column, Short.MIN_VALUE, Short.MAX_VALUE);
  }

  @Override
  public int getInt(int column) throws SQLException {
    return (int) getInteger(column, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  @Override
  public long getLong(int column) throws SQLException {
    return getInteger(column, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? 0 : reader.getFloat(row);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? 0 : reader.getDouble(row);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : reader.getBigDecimal(row);
  }

  @Deprecated
  @Override
  public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : ObjectGetters.rescaled(reader, row, scale, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : reader.getString(row);
  }

  @Override
  public @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public @Nullable Reader getCharacterStream(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : new StringReader(text);
  }

  @Override
  public @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }

  @Override
  public @Nullable InputStream getAsciiStream(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
  }

  @Override
  public @Nullable Date getDate(int column) throws SQLException {
    return getDate(column, null);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : LegacyTime.date(reader.getLocalDate(row), calendar);
  }

  @Override
  public @Nullable Time getTime(int column) throws SQLException {
    return getTime(column, null);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : LegacyTime.time(reader.getLocalTime(row), calendar);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return getTimestamp(column, null);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : reader.getTimestamp(row, calendar);
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : reader.getBytes(row);
  }

  @Override
  public @Nullable InputStream getBinaryStream(int column) throws SQLException {
    byte[] bytes = getBytes(column);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @Override
  public @Nullable Blob getBlob(int column) throws SQLException {
    byte[] bytes = getBytes(column);
    return bytes == null ? null : new JdbcBlob(bytes);
  }

  @Override
  public @Nullable Clob getClob(int column) throws SQLException {
    return getNClob(column);
  }

  @Override
  public @Nullable NClob getNClob(int column) throws SQLException {
    return getObject(column, NClob.class);
  }

  @Override
  public @Nullable URL getURL(int column) throws SQLException {
    return getObject(column, URL.class);
  }

  @Override
  public @Nullable Array getArray(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : reader.getArray(row);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    ColumnReader reader = at(column);
    return reader == null ? null : reader.getObject(row);
  }

  /** The map is for user-defined types, of which there are none. */
  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> types) throws SQLException {
    return getObject(column);
  }

  @Override
  public <T> @Nullable T getObject(int column, @Nullable Class<T> type) throws SQLException {
    if (type == null) {
      throw SqlErrors.of(ErrorCode.INVALID_PARAMETER_VALUE, "getObject needs a class, not null");
    }
    ColumnReader reader = at(column);
    return reader == null ? null : ObjectGetters.get(reader, row, type);
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return batchSize == 0 ? 0 : StatementOptions.narrow(rowsBeforeBatch + row + 1);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return getRow() == 0 && rowsBeforeBatch == 0 && !empty;
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return afterLast && !empty;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    checkOpen();
    if (batch == null || row + 1 < batchSize) {
      return false;
    }
    // Looking ahead reuses the vectors under the current row.
    show(batch.copy());
    return !fetch(cursor::hasNext);
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return new JdbcResultSetMetaData(cursor.columns(), cursor.tables());
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return statement;
  }

  @Override
  public int getType() throws SQLException {
    checkOpen();
    return TYPE_FORWARD_ONLY;
  }

  @Override
  public int getConcurrency() throws SQLException {
    checkOpen();
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return FETCH_FORWARD;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    if (direction != getFetchDirection()) {
      throw forwardOnly();
    }
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    SqlErrors.checkNotNegative("The fetch size", rows);
    fetchSize = rows;
  }

  /** A query's warnings are its statement's. */
  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return null;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
  }

  @Override
  public boolean isClosed() {
    return closed || session.isClosed();
  }

  @Override
  public void close() throws SQLException {
    if (!closed) {
      release();
      if (statement != null) {
        statement.resultClosed();
      }
    }
  }

  /** Closes the result on its statement's behalf. */
  void release() throws SQLException {
    closed = true;
    SqlErrors.run(cursor::close);
  }
}
