package dev.basalt.runtime.cpu.hash;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/**
 * The layout of an open-addressing table in a long array. A slot holds the low half of a hash above
 * an entry's number plus one, and is zero when empty. Keys are kept elsewhere, column by column, so
 * a lookup finds a candidate for every row of a batch and then checks them all: the processor
 * overlaps the cache misses within each of those loops.
 */
public final class Slots {
  private final int tagMask;

  public Slots(Tuning tuning) {
    tagMask = tuning.collidingHashes() ? 0 : -1;
  }

  /** The table length that keeps this many entries at most half full. */
  public static int lengthFor(long entries) {
    if (entries > 1 << 29) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "A hash table would hold more than 2^29 rows; filter earlier");
    }
    return 2 * Integer.highestOneBit(2 * (int) Math.max(entries, 2) - 1);
  }

  public static long of(long hash, int entry) {
    return (hash << 32) | (entry + 1L);
  }

  /** The slot's entry, or -1 if it is empty. */
  public static int entry(long slot) {
    return (int) slot - 1;
  }

  /** The half of the hash that the slot keeps, which is enough to place it in a larger table. */
  public static int hash(long slot) {
    return (int) (slot >>> 32);
  }

  /** Whether a search for the hash must look at this slot's key, or has reached an empty slot. */
  public boolean stopsAt(long slot, long hash) {
    return ((hash(slot) ^ (int) hash) & tagMask) == 0 || slot == 0;
  }

  public static boolean sameKey(Vector[] keys, int row, Vector[] stored, int entry) {
    for (int i = 0; i < keys.length; i++) {
      if (!keys[i].same(row, stored[i], entry)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Compares each listed row's key with that of its candidate entry. Lists those that differ in
   * place of the others, and returns how many there are.
   */
  public static int mismatches(
      Vector[] keys, Vector[] stored, int[] candidates, int[] rows, int count) {
    if (allMatch(keys, stored, candidates, rows, count)) {
      return 0;
    }
    int mismatches = 0;
    for (int i = 0; i < count; i++) {
      if (!sameKey(keys, rows[i], stored, candidates[rows[i]])) {
        rows[mismatches++] = rows[i];
      }
    }
    return mismatches;
  }

  private static boolean allMatch(
      Vector[] keys, Vector[] stored, int[] candidates, int[] rows, int count) {
    for (int key = 0; key < keys.length; key++) {
      if (isPlainLongs(keys[key]) && isPlainLongs(stored[key])) {
        long[] values = ((LongVector) keys[key]).values();
        long[] storedValues = ((LongVector) stored[key]).values();
        long difference = 0;
        for (int i = 0; i < count; i++) {
          difference |= values[rows[i]] ^ storedValues[candidates[rows[i]]];
        }
        if (difference != 0) {
          return false;
        }
      } else {
        for (int i = 0; i < count; i++) {
          if (!keys[key].same(rows[i], stored[key], candidates[rows[i]])) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Whether the vector's values are exactly its array of longs. */
  public static boolean isPlainLongs(Vector vector) {
    return vector instanceof LongVector longs && !longs.isWide() && !longs.mayHaveNulls();
  }
}
