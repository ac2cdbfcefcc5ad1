package dev.basalt.storage.codec;

import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** A growing array of bytes and little-endian numbers. */
public final class ByteSink {
  private byte[] data = new byte[64];
  private int size;

  /** The array, which is replaced when it grows. */
  public byte[] data() {
    return data;
  }

  public int size() {
    return size;
  }

  /** Drops the bytes from this position on. */
  public void truncate(int newSize) {
    size = newSize;
  }

  /** Adds bytes for the caller to write, and returns where they start. Eight spare ones follow. */
  public int extend(int count) {
    int start = size;
    if (count > data.length - Long.BYTES - start) {
      data =
          Arrays.copyOf(data, Vector.grownLength(data.length, (long) start + count + Long.BYTES));
    }
    size = start + count;
    return start;
  }

  public void putByte(int value) {
    int at = extend(1);
    data[at] = (byte) value;
  }

  /** Adds the lowest bytes of a number. */
  public void put(long value, int length) {
    int at = extend(length);
    LittleEndian.putLong(data, at, value);
  }

  /** Replaces bytes that were added before with the lowest bytes of a number. */
  public void overwrite(int at, long value, int length) {
    for (int i = 0; i < length; i++) {
      data[at + i] = (byte) (value >>> (8 * i));
    }
  }

  /** Adds an unsigned number, seven bits to a byte. */
  public void putVarint(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      putByte((int) rest | 0x80);
    }
    putByte((int) rest);
  }

  public void put(byte[] bytes, int offset, int length) {
    int at = extend(length);
    System.arraycopy(bytes, offset, data, at, length);
  }

  public void put(ByteSink other) {
    put(other.data, 0, other.size);
  }

  public byte[] toArray() {
    return Arrays.copyOf(data, size);
  }
}
