package dev.basalt.driver.jdbc;

import dev.basalt.core.vector.Vector;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Blob;
import java.sql.SQLException;
import java.util.Arrays;

/** Bytes, held whole. Changing them changes this copy, and not the row that they came from. */
final class JdbcBlob extends LargeObject implements Blob {
  private byte[] bytes;
  private int length;

  JdbcBlob(byte[] bytes) {
    this.bytes = bytes;
    this.length = bytes.length;
  }

  @Override
  int size() {
    return length;
  }

  @Override
  void cut(int newLength) {
    length = newLength;
  }

  @Override
  public byte[] getBytes(long position, int count) throws SQLException {
    int from = offset(position);
    return Arrays.copyOfRange(bytes, from, from + available(from, count));
  }

  @Override
  public InputStream getBinaryStream() throws SQLException {
    return getBinaryStream(1, length);
  }

  @Override
  public InputStream getBinaryStream(long position, long count) throws SQLException {
    int from = offset(position);
    return new ByteArrayInputStream(bytes, from, exactly(from, count));
  }

  @Override
  public long position(byte[] sought, long start) throws SQLException {
    for (int at = searchOffset(start); at <= length - sought.length; at++) {
      if (Arrays.equals(bytes, at, at + sought.length, sought, 0, sought.length)) {
        return at + 1L;
      }
    }
    return -1;
  }

  @Override
  public long position(Blob sought, long start) throws SQLException {
    return position(sought.getBytes(1, StatementOptions.narrow(sought.length())), start);
  }

  @Override
  public int setBytes(long position, byte[] values) throws SQLException {
    return setBytes(position, values, 0, values.length);
  }

  @Override
  public int setBytes(long position, byte[] values, int from, int count) throws SQLException {
    int at = offset(position);
    checkSource(from, count, values.length);
    if ((long) at + count > bytes.length) {
      long needed = (long) at + count;
      bytes = Arrays.copyOf(bytes, SqlErrors.guard(() -> Vector.grownLength(length, needed)));
    }
    System.arraycopy(values, from, bytes, at, count);
    length = Math.max(length, at + count);
    return count;
  }

  @Override
  public OutputStream setBinaryStream(long position) throws SQLException {
    return stream(position, this::setBytes);
  }
}
