package dev.basalt.storage.codec;

/** Reads one of Zstandard's bit streams, which run from their last byte to their first. */
final class BackwardBits {
  private final byte[] data;
  private final int start;

  /** The bits not yet read. Negative after reading past the start, where all bits are zero. */
  int remaining;

  BackwardBits(byte[] data, int start, int end) {
    Damage.unless(end > start && data[end - 1] != 0, "a bit stream has no end mark");
    this.data = data;
    this.start = start;
    this.remaining = 8 * (end - 1 - start) + FseTable.log2(data[end - 1] & 0xFF);
  }

  /** The next bits, at most 56, with the first in the highest place. */
  long peek(int count) {
    int low = remaining - count;
    int at = start + (low >> 3);
    if (low >= 0 && at <= data.length - Long.BYTES) {
      return (LittleEndian.getLong(data, at) >>> (low & 7)) & ((1L << count) - 1);
    }
    long value = 0;
    for (int bit = remaining - 1; bit >= low; bit--) {
      value = (value << 1) | (bit < 0 ? 0 : (data[start + (bit >> 3)] >> (bit & 7)) & 1);
    }
    return value;
  }

  long read(int count) {
    long value = peek(count);
    remaining -= count;
    return value;
  }
}
