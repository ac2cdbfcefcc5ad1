package dev.basalt.runtime.cpu.window;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;

/**
 * A sum of doubles from the start of a stored partition. It adds one row after another, as {@link
 * RunningTotals} does, so the result is rounded in the same way whatever the memory limit.
 */
final class FloatingTotals implements PagedCall {
  private final AggregateCall call;
  private final PagedAggregates.Input input;
  private final StoredPartition partition;
  private final Pages pages;
  private final double[] beforePage;
  private int firstKept = Integer.MAX_VALUE;

  FloatingTotals(AggregateCall call, PagedAggregates.Input input, StoredPartition partition) {
    this.call = call;
    this.input = input;
    this.partition = partition;
    pages = partition.pages;
    beforePage = new double[pages.count() + 1];
    partition.forEachPage(
        (page, first) -> {
          FramedRows rows = input.of(page, first);
          if (rows.kept().size() > 0) {
            firstKept = Math.min(firstKept, first + rows.kept().row(0));
          }
          beforePage[pages.of(first) + 1] = totals(rows, pages.of(first))[page.size()];
        });
  }

  /** If not, only an accumulator can tell an infinite value from an overflow. */
  boolean isFinite() {
    return Double.isFinite(beforePage[pages.count()]);
  }

  /** The total before each row of a page, and after its last. */
  private double[] totals(FramedRows rows, int page) {
    double[] values = ((DoubleVector) rows.inputs()[0]).values();
    double[] totals = new double[rows.rows().size() + 1];
    totals[0] = beforePage[page];
    for (int row = 0, kept = 0; row < totals.length - 1; row++) {
      totals[row + 1] = rows.kept().contains(row) ? totals[row] + values[kept++] : totals[row];
    }
    return totals;
  }

  @Override
  public void compute(PageRows page, Vector result) {
    Frames frames = new Frames(call.frame(), page, KeptRows.all(page));
    frames.find(page.first(), page.count());
    result.reset(page.count());
    double[] out = ((DoubleVector) result).values();
    MemoryAccount.Reservation memory = partition.execution.reserve(WindowFlow.HOLDER);
    double[] totals = {};
    int first = 0;
    for (int i = 0; i < page.count(); i++) {
      int end = frames.ends[0][i];
      if (end <= firstKept) {
        result.setNull(i);
        continue;
      }
      if (end < first || end - first >= totals.length) {
        int last = pages.of(end - 1);
        first = pages.start(last);
        totals = totals(input.of(page.alone(last, memory), first), last);
        memory.release();
      }
      out[i] = totals[end - first];
    }
  }
}
