package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.segment.PackedIntegers;
import dev.basalt.core.segment.PackedSegment;

/** Keeps the rows whose value is in a bitmap. */
final class SetFilter extends PackedFilter {
  private final IntegerSet set;

  SetFilter(int ordinal, IntegerSet set, RowFilter fallback) {
    super(ordinal, fallback);
    this.set = set;
  }

  @Override
  Verdict prepare(PackedSegment packed) {
    return new Range(set.minimum(), set.maximum()).overlaps(packed.integers())
        ? Verdict.SOME
        : Verdict.NONE;
  }

  @Override
  int keep(PackedIntegers integers, ScanRows rows) {
    return keepMembers(set, integers, rows);
  }
}
