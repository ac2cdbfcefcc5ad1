package dev.basalt.runtime.cpu.join;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.scan.KeySet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the build rows that have a given key. Shared by all threads. */
interface JoinIndex {
  int NO_ROW = -1;

  /** One thread's way to look keys up. */
  interface Finder {
    /** Gives each row the first build row with its key, or {@link #NO_ROW}. */
    void find(Vector[] keys, int count, int[] firstRows);
  }

  Finder newFinder();

  /**
   * For each build row, the next one with the same key; null if no key occurs twice. A search may
   * cut rows that it has no use for out of these chains.
   */
  int @Nullable [] nextRows();

  /**
   * Chooses the structure from the keys themselves. Rows with a NULL that cannot match are left
   * out.
   */
  static JoinIndex of(
      List<KeySet> keys,
      List<Boolean> nullSafe,
      int rowCount,
      MemoryAccount.Reservation memory,
      Execution execution) {
    if (keys.isEmpty()) {
      return new KeylessIndex(rowCount, memory);
    }
    if (keys.size() == 1
        && !(nullSafe.get(0) && keys.get(0).keys().mayHaveNulls())
        && !execution.context().tuning().collidingHashes()) {
      IntegerSet bitmap = keys.get(0).bitmap(RankedIndex.affordableBits(rowCount));
      if (bitmap != null) {
        return new RankedIndex((LongVector) keys.get(0).keys(), bitmap, memory);
      }
    }
    return new HashIndex(
        keys.stream().map(KeySet::keys).toArray(Vector[]::new), nullSafe, memory, execution);
  }
}
