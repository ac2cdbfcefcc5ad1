package dev.basalt.runtime.cpu.join;

import dev.basalt.core.function.Finder;
import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.Slots;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For one integer key from a narrow range: a bitmap says whether a key is present, and the number
 * of set bits before it says where. It is a fraction of a hash table's size, needs no key
 * comparison, and is read in order when the probe side is sorted.
 */
final class RankedIndex implements JoinIndex {
  private final IntegerSet bitmap;

  // For each word of the bitmap, one more than the bits set in the words before it.
  private final int[] ranks;

  // The first row of the key with each rank. Rank 0 stands for an absent key.
  private final int[] firstRowByRank;
  private final int @Nullable [] nextRows;

  static long affordableBits(int rowCount) {
    return 256L * rowCount + 4096;
  }

  RankedIndex(LongVector keys, IntegerSet bitmap, JoinMemory memory) {
    this.bitmap = bitmap;
    long[] words = bitmap.words();
    memory.use(4L * words.length + 8L * keys.size());
    ranks = new int[words.length];
    int rank = 1;
    for (int word = 0; word < words.length; word++) {
      ranks[word] = rank;
      rank += Long.bitCount(words[word]);
    }
    firstRowByRank = new int[rank];
    Arrays.fill(firstRowByRank, NO_ROW);
    int[] next = rank - 1 < keys.size() ? new int[keys.size()] : null;
    for (int row = keys.size() - 1; row >= 0; row--) {
      if (!keys.isNull(row)) {
        int keyRank = rank(keys.get(row));
        if (next != null) {
          next[row] = firstRowByRank[keyRank];
        }
        firstRowByRank[keyRank] = row;
      } else if (next != null) {
        next[row] = NO_ROW;
      }
    }
    nextRows = next;
  }

  private int rank(long key) {
    int offset = bitmap.offsetOf(key);
    long word = bitmap.words()[offset >>> 6];
    int rank = ranks[offset >>> 6] + Long.bitCount(word & ((1L << offset) - 1));
    return rank & -((int) (word >>> offset) & 1);
  }

  @Override
  public Finder newFinder() {
    return this::find;
  }

  private void find(Vector[] keys, int count, int[] firstRows) {
    LongVector key = (LongVector) keys[0];
    long[] values = key.values();
    for (int row = 0; row < count; row++) {
      firstRows[row] = firstRowByRank[rank(values[row])];
    }
    if (!Slots.isPlainLongs(key)) {
      for (int row = 0; row < count; row++) {
        if (key.isNull(row) || !key.isNarrow(row)) {
          firstRows[row] = NO_ROW;
        }
      }
    }
  }

  @Override
  public int @Nullable [] nextRows() {
    return nextRows;
  }
}
