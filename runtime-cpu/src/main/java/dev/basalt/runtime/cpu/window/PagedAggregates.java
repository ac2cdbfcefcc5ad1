package dev.basalt.runtime.cpu.window;

/** Picks the method for an aggregate over a stored partition that holds the least. */
final class PagedAggregates {
  private PagedAggregates() {}

  /** What an aggregate reads of a page that stands alone and starts at the given row. */
  interface Input {
    FramedRows of(SortedRows page, int first);
  }

  static PagedCall of(AggregateCall call, StoredPartition partition) {
    boolean whole = call.coversPartition(partition.shape);
    boolean distinct = call.measure().distinct();
    if ((distinct && !call.onlyGrows()) || (call.needsValues() && !whole)) {
      return new HeldFrames(call, partition);
    }
    KeptRows firsts = distinct ? FirstOccurrences.find(call, partition) : null;
    if (call.measure().function().equals("count")) {
      return count(call, firsts != null ? firsts : partition.kept(call::keptRows));
    }
    Input input =
        (page, first) ->
            new FramedRows(
                call,
                page,
                firsts == null
                    ? call.keptRows(page)
                    : KeptRows.where(page, row -> firsts.contains(first + row)));
    if (whole) {
      return new PartitionValue(call, input, partition);
    }
    if (call.measure().function().equals("sum")
        && call.output().type().isFloating()
        && call.onlyGrows()) {
      FloatingTotals totals = new FloatingTotals(call, input, partition);
      if (totals.isFinite()) {
        return totals;
      }
    }
    return new PageTree(call, input, partition);
  }

  private static PagedCall count(AggregateCall call, KeptRows kept) {
    return (page, result) ->
        page.evaluate(RunningTotals.count(FramedRows.withoutValues(call, page, kept)), result);
  }
}
