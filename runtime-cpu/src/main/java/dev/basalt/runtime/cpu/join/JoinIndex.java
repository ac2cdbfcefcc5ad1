package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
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
      BuildSide build, List<KeyColumns> keys, JoinMemory memory, Execution execution) {
    if (keys.isEmpty()) {
      return new KeylessIndex(build.size(), memory);
    }
    Column first = keys.get(0).build();
    if (keys.size() == 1
        && !(keys.get(0).nullSafe() && build.mayHaveNulls(first))
        && !execution.context().tuning().collidingHashes()) {
      IntegerSet bitmap = build.keySet(first).bitmap(RankedIndex.affordableBits(build.size()));
      if (bitmap != null) {
        return new RankedIndex((LongVector) build.vector(first), bitmap, memory);
      }
    }
    return new HashIndex(
        keys.stream().map(key -> build.vector(key.build())).toArray(Vector[]::new),
        keys.stream().map(KeyColumns::nullSafe).toList(),
        memory,
        execution);
  }
}
