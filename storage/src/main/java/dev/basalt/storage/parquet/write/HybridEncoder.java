package dev.basalt.storage.parquet.write;

import dev.basalt.storage.codec.ByteSink;
import dev.basalt.storage.codec.LittleEndian;

/** Writes levels and codes as repeated and bit-packed runs. */
final class HybridEncoder {
  private static final int GROUP = 8;
  private static final int MIN_REPEATS = 16;

  private HybridEncoder() {}

  static void write(int[] numbers, int from, int to, int width, ByteSink output) {
    int pending = from;
    int position = from;
    while (position < to) {
      int end = position + 1;
      while (end < to && numbers[end] == numbers[position]) {
        end++;
      }
      if (end - position >= MIN_REPEATS || end == to) {
        pack(numbers, pending, position, width, output);
        output.putVarint((long) (end - position) << 1);
        output.put(numbers[position], (width + 7) / 8);
        pending = end;
        position = end;
      } else {
        position = Math.min(to, position + GROUP);
      }
    }
    pack(numbers, pending, to, width, output);
  }

  /** Only the last run of a page may end within a group. */
  private static void pack(int[] numbers, int from, int to, int width, ByteSink output) {
    if (from == to) {
      return;
    }
    int groups = (to - from + GROUP - 1) / GROUP;
    output.putVarint(((long) groups << 1) | 1);
    int position = output.extend(groups * width);
    byte[] data = output.data();
    long word = 0;
    int bits = 0;
    for (int i = from; i < from + groups * GROUP; i++) {
      word |= (long) (i < to ? numbers[i] : 0) << bits;
      bits += width;
      LittleEndian.putLong(data, position, word);
      position += bits >>> 3;
      word >>>= bits & ~7;
      bits &= 7;
    }
  }
}
