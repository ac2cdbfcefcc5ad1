package dev.basalt.api;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Adds rows to a table in bulk. A row is a value for each column, in order, and then {@link
 * #endRow}. One thread at a time may use an appender. Only Basalt implements this interface, so
 * later versions may add methods to it.
 *
 * <p>A value is converted to its column's type as {@code INSERT} converts it, except that one which
 * would be rounded or cut is refused. Floating-point columns take the nearest value, and times are
 * cut to microseconds. A value or row that is refused drops the unfinished row and nothing else.
 *
 * <p>Finished rows wait in a buffer. They are written, as one statement of the connection's
 * transaction, when it is full, on {@link #flush} and {@link #close}, and before the connection
 * runs a statement, commits, sets a savepoint or closes. Keys are checked then. If that fails, the
 * exception says which rows were not added, and the appender takes no more.
 */
public interface Appender extends AutoCloseable {
  /** Gives the next column's value. */
  Appender append(boolean value) throws SQLException;

  /** Gives the next column's value. */
  Appender append(long value) throws SQLException;

  /** Gives the next column's value. */
  Appender append(double value) throws SQLException;

  /** Gives the next column's value. */
  Appender append(float value) throws SQLException;

  /** Gives the next column's value, as text of one character. */
  Appender append(char value) throws SQLException;

  /** Gives the next column's value: null, or an object that {@code setObject} takes. */
  Appender append(@Nullable Object value) throws SQLException;

  /** Finishes a row, which must have a value for every column. */
  Appender endRow() throws SQLException;

  /** Gives each value in turn, and finishes the row. */
  Appender appendRow(@Nullable Object... values) throws SQLException;

  /** Writes the finished rows. In auto-commit mode this commits them. */
  void flush() throws SQLException;

  /**
   * Writes the finished rows and ends the appender. It then fails if a row was left unfinished.
   * Closing again does nothing.
   */
  @Override
  void close() throws SQLException;
}
