package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.SQLException;

/** What a Blob and a Clob share: a length, and positions that count from 1. */
abstract class LargeObject {
  /** Writes at a position, and returns how much it wrote. */
  interface Setter {
    int set(long position, byte[] bytes, int from, int count) throws SQLException;
  }

  private boolean freed;

  abstract int size();

  abstract void cut(int newLength);

  public final long length() throws SQLException {
    if (freed) {
      throw SqlErrors.of(ErrorCode.OBJECT_CLOSED, "The value was freed; read or create it again");
    }
    return size();
  }

  public final void truncate(long newLength) throws SQLException {
    cut(exactly(offset(1), newLength));
  }

  public final void free() {
    cut(0);
    freed = true;
  }

  /** The position counted from 0. It may be just past the end. */
  final int offset(long position) throws SQLException {
    long length = length();
    if (position < 1 || position > length + 1) {
      throw outside("There is no position " + position);
    }
    return (int) position - 1;
  }

  /** A search may start anywhere past the end. */
  final int searchOffset(long position) throws SQLException {
    return offset(Math.min(position, size() + 1L));
  }

  /** As much of the count as there is from the offset on. */
  final int available(int offset, int count) throws SQLException {
    SqlErrors.checkNotNegative("The length", count);
    return Math.min(count, size() - offset);
  }

  final int exactly(int offset, long count) throws SQLException {
    if (count < 0 || count > size() - offset) {
      throw outside("There is no stretch of %s from position %s".formatted(count, offset + 1));
    }
    return (int) count;
  }

  static void checkSource(int from, int count, int length) throws SQLException {
    if (from < 0 || count < 0 || count > length - from) {
      throw SqlErrors.of(
          ErrorCode.SUBSTRING_ERROR,
          "The source's length is %s, so it has no %s from offset %s"
              .formatted(length, count, from));
    }
  }

  private SQLException outside(String what) {
    return SqlErrors.of(
        ErrorCode.SUBSTRING_ERROR,
        "%s: positions count from 1, and the length is %s".formatted(what, size()));
  }

  final OutputStream stream(long position, Setter setter) throws SQLException {
    long start = offset(position) + 1L;
    return new OutputStream() {
      private long next = start;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        try {
          next += setter.set(next, bytes, from, count);
        } catch (SQLException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
    };
  }
}
