package dev.basalt.driver.jdbc;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;

/** Text, held whole. Changing it changes this copy, and not the row that it came from. */
final class JdbcClob extends LargeObject implements NClob {
  private final StringBuilder text;

  JdbcClob(String text) {
    this.text = new StringBuilder(text);
  }

  @Override
  int size() {
    return text.length();
  }

  @Override
  void cut(int newLength) {
    text.setLength(newLength);
  }

  @Override
  public String getSubString(long position, int count) throws SQLException {
    int from = offset(position);
    return text.substring(from, from + available(from, count));
  }

  @Override
  public Reader getCharacterStream() throws SQLException {
    return getCharacterStream(1, size());
  }

  @Override
  public Reader getCharacterStream(long position, long count) throws SQLException {
    return new StringReader(getSubString(position, exactly(offset(position), count)));
  }

  @Override
  public InputStream getAsciiStream() throws SQLException {
    return new ByteArrayInputStream(getSubString(1, size()).getBytes(StandardCharsets.US_ASCII));
  }

  @Override
  public long position(String sought, long start) throws SQLException {
    int found = text.indexOf(sought, searchOffset(start));
    return found < 0 ? -1 : found + 1;
  }

  @Override
  public long position(Clob sought, long start) throws SQLException {
    return position(sought.getSubString(1, StatementOptions.narrow(sought.length())), start);
  }

  @Override
  public int setString(long position, String value) throws SQLException {
    return setString(position, value, 0, value.length());
  }

  @Override
  public int setString(long position, String value, int from, int count) throws SQLException {
    int at = offset(position);
    checkSource(from, count, value.length());
    text.replace(at, at + available(at, count), value.substring(from, from + count));
    return count;
  }

  @Override
  public OutputStream setAsciiStream(long position) throws SQLException {
    return stream(
        position,
        (at, bytes, from, count) ->
            setString(at, new String(bytes, from, count, StandardCharsets.US_ASCII)));
  }

  @Override
  public Writer setCharacterStream(long position) throws SQLException {
    long start = offset(position) + 1L;
    return new Writer() {
      private long next = start;

      @Override
      public void write(char[] characters, int from, int count) throws IOException {
        try {
          next += setString(next, new String(characters, from, count));
        } catch (SQLException e) {
          throw new IOException(e.getMessage(), e);
        }
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
