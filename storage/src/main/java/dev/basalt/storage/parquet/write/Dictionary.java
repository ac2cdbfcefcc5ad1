package dev.basalt.storage.parquet.write;

import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** A chunk's distinct values, and each value's code. Its arrays serve one chunk after another. */
final class Dictionary {
  private static final int MAX_BYTES = 1 << 20;

  private int[] slots = {};
  private long[] hashes = {};

  /** For each entry, the first row that has it. */
  int[] entryRows = {};

  int[] codes = {};
  int entries;

  /** Returns false if there are too many distinct values for a dictionary to pay. */
  boolean build(StoredValues values) {
    Vector vector = values.vector;
    int count = vector.size();
    int mostEntries = Math.min(count / 2, MAX_BYTES / Integer.BYTES);
    int mask = 4 * Integer.highestOneBit(mostEntries + 1) - 1;
    if (codes.length <= count) {
      slots = new int[mask + 1];
      hashes = new long[count];
      entryRows = new int[mostEntries];
      codes = new int[count + 1];
    }
    Arrays.fill(slots, 0, mask + 1, 0);
    Hashing.rows(new Vector[] {vector}, count, hashes);
    entries = 0;
    long bytes = 0;
    // Values made to collide cost a dictionary, not time.
    long probesLeft = 16L * count;
    for (int row = 0; row < count; row++) {
      int slot = (int) hashes[row] & mask;
      while (slots[slot] != 0 && !same(vector, entryRows[slots[slot] - 1], row)) {
        slot = (slot + 1) & mask;
        if (--probesLeft < 0) {
          return false;
        }
      }
      if (slots[slot] == 0) {
        bytes += values.plainBytes(row);
        if (entries == mostEntries || (bytes > MAX_BYTES && entries > 0)) {
          return false;
        }
        entryRows[entries++] = row;
        slots[slot] = entries;
      }
      codes[row] = slots[slot] - 1;
    }
    return entries > 0;
  }

  private boolean same(Vector vector, int left, int right) {
    return vector instanceof LongVector longs
        ? longs.get(left) == longs.get(right)
        : hashes[left] == hashes[right] && vector.same(left, vector, right);
  }
}
