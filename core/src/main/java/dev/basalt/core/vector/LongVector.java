package dev.basalt.core.vector;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Booleans (0 or 1), integers, dates, timestamps and unscaled decimals. A vector carries the upper
 * 64 bits of its values only once one of them needs more than 64, so that wide decimal types cost
 * nothing while their values are small.
 */
public final class LongVector extends Vector {
  private static final long[] EMPTY = {};

  private long[] values = EMPTY;
  private long[] highs = EMPTY;
  private boolean wide;

  @Override
  public LongVector newEmpty() {
    return new LongVector();
  }

  /** The values, or their lower 64 bits when {@link #isWide}. */
  public long[] values() {
    return values;
  }

  public long get(int row) {
    return values[row];
  }

  public boolean isWide() {
    return wide;
  }

  /** The upper 64 bits of a row's value. */
  public long high(int row) {
    return wide ? highs[row] : values[row] >> 63;
  }

  /** Whether the row's value fits in a long. */
  public boolean isNarrow(int row) {
    return !wide || highs[row] == values[row] >> 63;
  }

  public BigInteger getBig(int row) {
    if (isNarrow(row)) {
      return BigInteger.valueOf(values[row]);
    }
    return new BigInteger(ByteBuffer.allocate(16).putLong(highs[row]).putLong(values[row]).array());
  }

  public void append(long value) {
    append(value >> 63, value);
  }

  /** Appends a value of at most 128 bits. */
  public void append(BigInteger value) {
    append(value.shiftRight(64).longValueExact(), value.longValue());
  }

  public void append(long high, long low) {
    set(extend(1), high, low);
  }

  public void set(int row, long high, long low) {
    if (!wide && high != low >> 63) {
      widen();
    }
    values[row] = low;
    if (wide) {
      highs[row] = high;
    }
  }

  private void widen() {
    if (highs.length < values.length) {
      highs = new long[values.length];
    }
    for (int row = 0; row < size; row++) {
      highs[row] = values[row] >> 63;
    }
    wide = true;
  }

  @Override
  void forget() {
    wide = false;
  }

  @Override
  void resize(int newCapacity) {
    values = Arrays.copyOf(values, newCapacity);
    if (wide) {
      highs = Arrays.copyOf(highs, newCapacity);
    }
  }

  @Override
  void appendBlank() {
    append(0);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    LongVector longs = (LongVector) source;
    System.arraycopy(longs.values, from, values, first, count);
    if (wide || longs.wide) {
      for (int i = 0; i < count; i++) {
        set(first + i, longs.high(from + i), longs.values[from + i]);
      }
    }
  }

  @Override
  void copyRows(Vector source, int[] rows, int from, int count, int first) {
    LongVector longs = (LongVector) source;
    long[] in = longs.values;
    long[] out = values;
    for (int i = 0; i < count; i++) {
      out[first + i] = in[rows[from + i]];
    }
    if (wide || longs.wide) {
      for (int i = 0; i < count; i++) {
        set(first + i, longs.high(rows[from + i]), out[first + i]);
      }
    }
  }

  @Override
  void mixValueHashes(long[] hashes) {
    if (wide) {
      super.mixValueHashes(hashes);
      return;
    }
    long[] in = values;
    for (int row = 0, count = size; row < count; row++) {
      hashes[row] = Hashing.mix(hashes[row], in[row]);
    }
  }

  @Override
  long hashValue(int row) {
    return isNarrow(row) ? values[row] : Hashing.mix(Hashing.mix(0, highs[row]), values[row]);
  }

  @Override
  int compareValue(int row, Vector other, int otherRow) {
    LongVector longs = (LongVector) other;
    int byHigh = Long.compare(high(row), longs.high(otherRow));
    return byHigh != 0 ? byHigh : Long.compareUnsigned(values[row], longs.values[otherRow]);
  }

  @Override
  long valueBytes() {
    return 8L * values.length + 8L * highs.length;
  }

  @Override
  long plainValueBytes(int from, int count) {
    return (isWide() ? 16L : 8L) * count;
  }
}
