package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stored partition as one thread sees it from one page. Rows are numbered through the whole
 * partition, but columns and operands have only the page's.
 */
final class PageRows extends SortedRows {
  private final StoredPartition partition;
  private final Pages pages;
  private final int page;
  private final PageCache cache;
  private final MemoryAccount.Reservation scratch;
  private @Nullable Runs peers;
  private @Nullable Vector firstKeys;
  private int keyPosition;

  PageRows(
      StoredPartition partition, int page, PageCache cache, MemoryAccount.Reservation scratch) {
    super(
        cache.get(page),
        new Runs.Single(partition.pages.rows()),
        partition.shape,
        scratch,
        partition.execution);
    this.partition = partition;
    this.pages = partition.pages;
    this.page = page;
    this.cache = cache;
    this.scratch = scratch;
  }

  @Override
  int size() {
    return pages.rows();
  }

  @Override
  int first() {
    return pages.start(page);
  }

  /** The number of rows on the page. */
  int count() {
    return pages.start(page + 1) - first();
  }

  /** Replaces the result with a computation's values for the page. */
  void evaluate(Computation computation, Vector result) {
    computation.newEvaluation().compute(first(), count(), result);
  }

  /** Any page, as if it were the whole partition. */
  SortedRows alone(int other, MemoryAccount.Reservation payer) {
    return partition.alone(cache.get(other), payer);
  }

  @Override
  synchronized Runs peers() {
    if (peers == null) {
      peers = partition.peers();
    }
    return peers;
  }

  @Override
  KeptRows notNull(Expr value) {
    return partition.notNull(value);
  }

  /** Visits the rows in order, so that it reads each page once. */
  @Override
  Vector fetch(Expr value, int[] chosen, int count) {
    long[] wanted =
        IntStream.range(0, count)
            .filter(i -> chosen[i] >= 0)
            .mapToLong(i -> ((long) chosen[i] << Integer.SIZE) | i)
            .toArray();
    Arrays.sort(wanted);
    Vector values = column(value).newEmpty();
    int[] rows = new int[wanted.length];
    for (int next = 0; next < wanted.length; ) {
      int source = pages.of((int) (wanted[next] >> Integer.SIZE));
      long end = (long) pages.start(source + 1) << Integer.SIZE;
      int distinct = 0;
      for (; next < wanted.length && wanted[next] < end; next++) {
        int row = (int) (wanted[next] >> Integer.SIZE) - pages.start(source);
        if (distinct == 0 || rows[distinct - 1] != row) {
          rows[distinct++] = row;
        }
        chosen[(int) wanted[next]] = values.size() + distinct - 1;
      }
      values.appendRows(cache.get(source).column(shape().position(value)), rows, 0, distinct);
    }
    values.freeze();
    scratch.add(values.bytes());
    return values;
  }

  @Override
  int search(RangeTarget target, int row, int hint) {
    if (firstKeys == null) {
      firstKeys = partition.firstKeys();
      keyPosition = shape().position(shape().order().get(0).column());
    }
    int found = target.search(firstKeys, page, 0, pages.count()) - 1;
    if (found < 0) {
      return 0;
    }
    int start = pages.start(found);
    Batch rows = cache.get(found);
    return start + target.search(rows.column(keyPosition), hint - start, 0, rows.size());
  }
}
