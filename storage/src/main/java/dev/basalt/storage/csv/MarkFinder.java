package dev.basalt.storage.csv;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Finds the bytes that may give a file its structure, a word at a time and without branches: three
 * chosen bytes, and the control characters up to CR. It may find others too.
 */
final class MarkFinder {
  /** The bytes that one call looks at. An array needs this many to spare beyond its limit. */
  static final int BLOCK = Long.SIZE;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long LOW_BITS = 0x7F * ONES;
  private static final long CARRY_ABOVE_CR = (0x7F - '\r') * ONES;

  /** Multiplying by this gathers each byte's top bit in the top byte. */
  private static final long GATHER = 0x0002_0408_1020_4081L;

  private final long first;
  private final long second;
  private final long third;

  /** All ones if the marks are ASCII, so that no byte above it need be found. */
  private final long onlyAscii;

  /** {@link Dialect#NONE} stands for a control character, which is found anyway. */
  MarkFinder(int first, int second, int third) {
    this.first = (first & 0x7F) * ONES;
    this.second = (second & 0x7F) * ONES;
    this.third = (third & 0x7F) * ONES;
    this.onlyAscii = first < 0 ? 0 : -1;
  }

  /** A bit for each mark in the block that begins at {@code start}, short of the limit. */
  long find(byte[] data, int start, int limit) {
    long marks = 0;
    for (int offset = 0; offset < BLOCK; offset += Long.BYTES) {
      long word = (long) WORDS.get(data, start + offset);
      long low = word & LOW_BITS;
      // Each sum carries into a byte's top bit unless the byte is the one sought.
      long ordinary =
          (low + CARRY_ABOVE_CR)
              & ((low ^ first) + LOW_BITS)
              & ((low ^ second) + LOW_BITS)
              & ((low ^ third) + LOW_BITS);
      marks |= ((~(ordinary | (word & onlyAscii) | LOW_BITS) * GATHER) >>> 56) << offset;
    }
    return limit - start < BLOCK ? marks & ((1L << (limit - start)) - 1) : marks;
  }
}
