package dev.basalt.storage.table;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A set of row ids, in pages that versions share, so that adding a few costs little however large
 * it is. It never changes once made.
 */
public final class RowIdSet {
  static final RowIdSet EMPTY = new RowIdSet(Map.of(), 0);

  private static final int PAGE_ROWS = 1 << 16;

  private final Map<Long, BitSet> pages;
  private final long size;

  private RowIdSet(Map<Long, BitSet> pages, long size) {
    this.pages = pages;
    this.size = size;
  }

  /** Reads a stream whose one column is distinct row ids. */
  public static RowIdSet of(BatchStream rowIds) {
    Map<Long, BitSet> pages = new HashMap<>();
    long size = 0;
    for (Batch batch = rowIds.next(); batch != null; batch = rowIds.next()) {
      LongVector ids = (LongVector) batch.column(0);
      for (int row = 0; row < batch.size(); row++) {
        long id = ids.get(row);
        pages.computeIfAbsent(id / PAGE_ROWS, absent -> new BitSet()).set((int) (id % PAGE_ROWS));
      }
      size += batch.size();
    }
    return new RowIdSet(pages, size);
  }

  public long size() {
    return size;
  }

  long bytes() {
    return pages.values().stream().mapToLong(page -> page.size() / 8).sum();
  }

  RowIdSet union(RowIdSet other) {
    Map<Long, BitSet> all = new HashMap<>(pages);
    long total = size;
    for (Map.Entry<Long, BitSet> page : other.pages.entrySet()) {
      BitSet before = pages.getOrDefault(page.getKey(), new BitSet());
      BitSet after = (BitSet) before.clone();
      after.or(page.getValue());
      total += after.cardinality() - (long) before.cardinality();
      all.put(page.getKey(), after);
    }
    return new RowIdSet(all, total);
  }

  /**
   * The members among consecutive ids, numbered from the first of those; null if there are none.
   */
  @Nullable BitSet slice(long first, int count) {
    BitSet members = new BitSet();
    for (long page = first / PAGE_ROWS; size > 0 && page * PAGE_ROWS < first + count; page++) {
      int shift = (int) (page * PAGE_ROWS - first);
      pages.getOrDefault(page, new BitSet()).stream()
          .map(bit -> bit + shift)
          .filter(row -> row >= 0 && row < count)
          .forEach(members::set);
    }
    return members.isEmpty() ? null : members;
  }
}
