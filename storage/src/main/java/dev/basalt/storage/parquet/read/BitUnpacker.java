package dev.basalt.storage.parquet.read;

import dev.basalt.storage.codec.LittleEndian;

/** Reads numbers packed from the lowest bit of each byte up. It reads up to a word past them. */
final class BitUnpacker {
  private BitUnpacker() {}

  /** The number of up to 32 bits at this index. */
  static int get(byte[] data, int start, int width, long index) {
    long bit = index * width;
    long word = LittleEndian.getLong(data, start + (int) (bit >>> 3));
    return (int) ((word >>> (bit & 7)) & ((1L << width) - 1));
  }

  /** The number of up to 64 bits at this index. */
  static long getLong(byte[] data, int start, int width, long index) {
    long bit = index * width;
    int at = start + (int) (bit >>> 3);
    long word = LittleEndian.getLong(data, at) >>> (bit & 7);
    if (width > 56) {
      word |= ((long) data[at + Long.BYTES] << 1) << (63 - (bit & 7));
    }
    return width == Long.SIZE ? word : word & ((1L << width) - 1);
  }

  /** Unpacks {@code count} numbers, from the index {@code first} on. */
  static void unpack(byte[] data, int start, int width, int first, int count, int[] out, int at) {
    int head = width > 16 ? count : Math.min(count, -first & 7);
    int groups = (count - head) >>> 3;
    for (int i = 0; i < head; i++) {
      out[at + i] = get(data, start, width, first + i);
    }
    unpackGroups(data, start + ((first + head) >>> 3) * width, width, groups, out, at + head);
    for (int i = head + 8 * groups; i < count; i++) {
      out[at + i] = get(data, start, width, first + i);
    }
  }

  /** Eight numbers of up to 16 bits start on a byte, and each four of them lie in one word. */
  private static void unpackGroups(
      byte[] data, int from, int width, int groups, int[] out, int to) {
    int mask = (1 << width) - 1;
    int half = width >>> 1;
    int halfShift = (width & 1) << 2;
    int position = from;
    for (int at = to, end = to + 8 * groups; at < end; at += 8) {
      long low = LittleEndian.getLong(data, position);
      long high = LittleEndian.getLong(data, position + half) >>> halfShift;
      position += width;
      out[at] = (int) low & mask;
      out[at + 4] = (int) high & mask;
      low >>>= width;
      high >>>= width;
      out[at + 1] = (int) low & mask;
      out[at + 5] = (int) high & mask;
      low >>>= width;
      high >>>= width;
      out[at + 2] = (int) low & mask;
      out[at + 6] = (int) high & mask;
      out[at + 3] = (int) (low >>> width) & mask;
      out[at + 7] = (int) (high >>> width) & mask;
    }
  }
}
