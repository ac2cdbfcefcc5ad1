package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.Planner;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/** The part of Statement that only holds options. */
abstract class StatementOptions extends JdbcWrapper implements Statement {
  private long maxRows;
  private int timeoutSeconds;
  private int maxFieldSize;
  private int fetchSize;
  private boolean poolable = this instanceof PreparedStatement;
  private boolean closeOnCompletion;
  private boolean escapeProcessing = true;

  abstract void checkOpen() throws SQLException;

  /** A count beyond an int is reported as the largest int; the "large" methods give it whole. */
  static int narrow(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  final boolean closesOnCompletion() {
    return closeOnCompletion;
  }

  final boolean processesEscapes() {
    return escapeProcessing;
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

  /** Ignored, as JDBC asks of a driver without positioned updates. */
  @Override
  public final void setCursorName(String name) throws SQLException {
    checkOpen();
  }

  @Override
  public final int getMaxFieldSize() throws SQLException {
    checkOpen();
    return maxFieldSize;
  }

  @Override
  public final void setMaxFieldSize(int bytes) throws SQLException {
    checkOpen();
    SqlErrors.checkNotNegative("The maximum field size", bytes);
    maxFieldSize = bytes;
  }

  @Override
  public final void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
    escapeProcessing = enable;
  }

  @Override
  public final boolean isSimpleIdentifier(String name) throws SQLException {
    return Statement.super.isSimpleIdentifier(name)
        && !Planner.reservedWords().contains(name.toUpperCase(Locale.ROOT));
  }

  /** Unlike JDBC's own, this quotes a reserved word, and takes any name that a table can have. */
  @Override
  public final String enquoteIdentifier(String name, boolean alwaysQuote) throws SQLException {
    if (!alwaysQuote && isSimpleIdentifier(name)) {
      return name;
    }
    boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
    String bare = quoted ? name.substring(1, name.length() - 1).replace("\"\"", "\"") : name;
    if (bare.isEmpty() || bare.indexOf(0) >= 0) {
      throw SqlErrors.of(
          ErrorCode.SYNTAX_ERROR, "A name needs at least one character, and cannot hold U+0000");
    }
    return '"' + bare.replace("\"", "\"\"") + '"';
  }
}
