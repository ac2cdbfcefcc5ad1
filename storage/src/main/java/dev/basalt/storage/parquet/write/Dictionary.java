package dev.basalt.storage.parquet.write;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A chunk's distinct values, and each value's code. */
final class Dictionary {
  private static final int MAX_BYTES = 1 << 20;

  /** For each entry, the first row that has it. */
  final int[] entryRows;

  final int[] codes;

  private Dictionary(int[] entryRows, int[] codes) {
    this.entryRows = entryRows;
    this.codes = codes;
  }

  /** Null if there are too many distinct values for a dictionary to pay. */
  static @Nullable Dictionary of(StoredValues values) {
    Vector vector = values.vector;
    int count = vector.size();
    int[] entryRows = new int[Math.min(count / 2, MAX_BYTES / Integer.BYTES)];
    int[] slots = new int[4 * Integer.highestOneBit(entryRows.length + 1)];
    int[] codes = new int[count];
    long[] hashes = new long[count];
    vector.mixHashes(hashes);
    int entries = 0;
    long bytes = 0;
    // Values made to collide cost a dictionary, not time.
    long probesLeft = 16L * count;
    for (int row = 0; row < count; row++) {
      int slot = (int) hashes[row] & (slots.length - 1);
      while (slots[slot] != 0 && !same(vector, hashes, entryRows[slots[slot] - 1], row)) {
        slot = (slot + 1) & (slots.length - 1);
        if (--probesLeft < 0) {
          return null;
        }
      }
      if (slots[slot] == 0) {
        bytes += values.plainBytes(row);
        if (entries == entryRows.length || (bytes > MAX_BYTES && entries > 0)) {
          return null;
        }
        entryRows[entries++] = row;
        slots[slot] = entries;
      }
      codes[row] = slots[slot] - 1;
    }
    return entries == 0 ? null : new Dictionary(Arrays.copyOf(entryRows, entries), codes);
  }

  private static boolean same(Vector vector, long[] hashes, int left, int right) {
    return vector instanceof LongVector longs
        ? longs.get(left) == longs.get(right)
        : hashes[left] == hashes[right] && vector.same(left, vector, right);
  }
}
