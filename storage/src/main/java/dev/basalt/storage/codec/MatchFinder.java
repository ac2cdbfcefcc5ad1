package dev.basalt.storage.codec;

import java.util.Arrays;

/** Splits bytes greedily into literals and matches, for Snappy, LZ4 and Zstandard. */
final class MatchFinder {
  /** LZ4 wants a block's last five bytes as literals, and no match to start in its last twelve. */
  private static final int LAST_LITERALS = 5;

  private static final int LAST_START = 12;

  /** Receives the matches in order. */
  interface Listener {
    /** The bytes from {@code literalStart} to {@code matchStart} are literals. */
    void match(int literalStart, int matchStart, int length, int distance);
  }

  private final int[] table;
  private final int tableShift;
  private final int keyShift;
  private final int maxDistance;

  /** Matches are looked up by their first {@code keyBytes}, from four to eight. */
  MatchFinder(int tableBits, int keyBytes, int maxDistance) {
    this.table = new int[1 << tableBits];
    this.tableShift = Long.SIZE - tableBits;
    this.keyShift = Long.SIZE - Byte.SIZE * keyBytes;
    this.maxDistance = maxDistance;
  }

  /** Starts on new input, so that the output never depends on earlier calls. */
  void reset(int start) {
    Arrays.fill(table, start);
  }

  /** Reports the matches in a range, and returns where its last literals start. */
  int find(byte[] data, int from, int to, Listener listener) {
    int anchor = from;
    int position = from;
    while (position < to - LAST_START) {
      long word = LittleEndian.getLong(data, position);
      int slot = slot(word);
      int candidate = table[slot];
      table[slot] = position;
      int distance = position - candidate;
      if (LittleEndian.getInt(data, candidate) != (int) word
          || distance == 0
          || distance > maxDistance) {
        // Data that does not compress is crossed in ever longer steps.
        position += 1 + Math.min((position - anchor) >>> 6, 32);
        continue;
      }
      int end = matchEnd(data, position + 4, distance, to - LAST_LITERALS);
      listener.match(anchor, position, end - position, distance);
      if (end < to - LAST_START) {
        table[slot(LittleEndian.getLong(data, end - 2))] = end - 2;
      }
      anchor = end;
      position = end;
    }
    return anchor;
  }

  private int slot(long word) {
    return (int) (((word << keyShift) * 0x9E37_79B9_7F4A_7C15L) >>> tableShift);
  }

  private static int matchEnd(byte[] data, int from, int distance, int limit) {
    int at = from;
    for (; at <= limit - Long.BYTES; at += Long.BYTES) {
      long difference = LittleEndian.getLong(data, at) ^ LittleEndian.getLong(data, at - distance);
      if (difference != 0) {
        return at + (Long.numberOfTrailingZeros(difference) >>> 3);
      }
    }
    while (at < limit && data[at] == data[at - distance]) {
      at++;
    }
    return at;
  }
}
