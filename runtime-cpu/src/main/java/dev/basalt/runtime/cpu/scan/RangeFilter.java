package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.segment.PackedIntegers;
import dev.basalt.core.segment.PackedSegment;

/** Keeps the rows whose value is in a range. */
final class RangeFilter extends PackedFilter {
  private final Range range;

  RangeFilter(int ordinal, Range range, RowFilter fallback) {
    super(ordinal, fallback);
    this.range = range;
  }

  @Override
  Verdict prepare(PackedSegment packed) {
    PackedIntegers integers = packed.integers();
    if (!range.overlaps(integers)) {
      return Verdict.NONE;
    }
    return range.low() <= integers.minimum() && range.high() >= integers.maximum()
        ? Verdict.ALL
        : Verdict.SOME;
  }

  @Override
  int keep(PackedIntegers integers, ScanRows rows) {
    return integers.keepRange(
        range.low(),
        range.high(),
        rows.from(),
        rows.rows(),
        rows.size(),
        rows.isContiguous(),
        rows.scratch());
  }
}
