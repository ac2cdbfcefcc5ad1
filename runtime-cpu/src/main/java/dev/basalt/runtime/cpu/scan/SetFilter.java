package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.segment.PackedIntegers;
import dev.basalt.core.segment.PackedSegment;

/** Keeps the rows whose value is in a bitmap. */
final class SetFilter extends PackedFilter {
  private final Range bounds;
  private final IntegerSet set;

  /** The covering set has the same members, perhaps in a wider range. */
  SetFilter(int ordinal, IntegerSet members, IntegerSet covering, RowFilter fallback) {
    super(ordinal, fallback);
    this.bounds = new Range(members.minimum(), members.maximum());
    this.set = covering;
  }

  @Override
  Verdict prepare(PackedSegment packed) {
    return bounds.overlaps(packed.integers()) ? Verdict.SOME : Verdict.NONE;
  }

  @Override
  int keep(PackedIntegers integers, ScanRows rows) {
    return keepMembers(set, integers, rows);
  }
}
