package dev.basalt.core.vector;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The one hash function behind joins, grouping, partitioning and distinct estimates. */
public final class Hashing {
  static final long NULL = 0x5BD1_E995_7F4A_7C15L;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Hashing() {}

  /** Folds a value into a hash. Every bit of the result depends on every bit of the value. */
  public static long mix(long hash, long value) {
    long mixed = (hash + value) * 0x9E37_79B9_7F4A_7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8_FEB8_6659_FD93L;
    return mixed ^ (mixed >>> 32);
  }

  /** Condenses bytes to a long that still needs {@link #mix}. */
  public static long bytes(byte[] data, int start, int end) {
    long hash = (long) end - start;
    int position = start;
    for (; end - position >= 8; position += 8) {
      hash = mix(hash, (long) WORDS.get(data, position));
    }
    long tail = 0;
    if (data.length - position >= 8) {
      tail = (long) WORDS.get(data, position) & ((1L << (8 * (end - position))) - 1);
    } else {
      for (int i = end - 1; i >= position; i--) {
        tail = (tail << 8) | (data[i] & 0xFF);
      }
    }
    return hash + (tail << 8);
  }

  /** Sets the hash of each of the first {@code count} rows, over all the columns. */
  public static void rows(Vector[] columns, int count, long[] hashes) {
    Arrays.fill(hashes, 0, count, 0);
    for (Vector column : columns) {
      column.mixHashes(hashes);
    }
  }
}
