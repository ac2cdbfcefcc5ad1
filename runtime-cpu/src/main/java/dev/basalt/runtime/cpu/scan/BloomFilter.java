package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.table.RowGroup;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Truth;
import dev.basalt.core.vector.Vector;
import java.util.function.LongPredicate;

/** A set of hashes that may claim some that were never added. Each sets three bits of one word. */
public final class BloomFilter {
  private static final int KEYS_PER_WORD = 4;
  private static final int MAX_WORDS = 1 << 28;

  private final long[] words;

  /** An empty filter with room for so many keys, or as large a one as can be reserved. */
  public BloomFilter(long keys, LongPredicate tryReserve) {
    int length = (int) Math.min(MAX_WORDS, 2 * Long.highestOneBit(keys / KEYS_PER_WORD + 1));
    while (length > 1 && !tryReserve.test(8L * length)) {
      length /= 2;
    }
    words = new long[length];
  }

  public void add(long[] hashes) {
    for (long hash : hashes) {
      words[(int) hash & (words.length - 1)] |= bits(hash);
    }
  }

  private static long bits(long hash) {
    return (1L << (hash >>> 58)) | (1L << (hash >>> 52)) | (1L << (hash >>> 46));
  }

  /** One thread's test of the column at this position of the scan. */
  RowFilter filter(int position, double cost) {
    return new RowFilter() {
      private long[] hashes = {};
      private int[] picks = {};

      @Override
      public Verdict prepare(RowGroup group) {
        return Verdict.SOME;
      }

      @Override
      public void apply(ScanRows rows) {
        if (hashes.length < rows.size()) {
          hashes = new long[rows.rows().length];
          picks = new int[hashes.length];
        }
        Hashing.rows(new Vector[] {rows.column(position)}, rows.size(), hashes);
        rows.keep(picks, select(hashes, rows.size(), picks));
      }

      @Override
      public double cost() {
        return cost;
      }
    };
  }

  /** Lists the positions of the hashes that may have been added, and returns how many there are. */
  public int select(long[] hashes, int count, int[] picks) {
    int mask = words.length - 1;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long bits = bits(hashes[i]);
      picks[kept] = i;
      kept += 1 - (int) Truth.differ(words[(int) hashes[i] & mask] & bits, bits);
    }
    return kept;
  }
}
