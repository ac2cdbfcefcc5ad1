package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.segment.PackedIntegers;
import dev.basalt.core.segment.PackedSegment;
import dev.basalt.core.table.RowGroup;
import org.jspecify.annotations.Nullable;

/** Tests one column on its packed integers, or through a fallback where its segment has none. */
abstract class PackedFilter implements RowFilter {
  private final int ordinal;
  private final RowFilter fallback;
  private @Nullable PackedSegment segment;

  PackedFilter(int ordinal, RowFilter fallback) {
    this.ordinal = ordinal;
    this.fallback = fallback;
  }

  /** The verdict on the rows that are not NULL, which never pass; null to use the fallback. */
  abstract @Nullable Verdict prepare(PackedSegment packed);

  /** Narrows the array of rows, and returns how many remain. */
  abstract int keep(PackedIntegers integers, ScanRows rows);

  @Override
  public final Verdict prepare(RowGroup group) {
    if (group.segments().get(ordinal) instanceof PackedSegment packed) {
      Verdict verdict = prepare(packed);
      if (verdict != null) {
        segment = packed;
        return verdict == Verdict.ALL && packed.statistics().nullCount() > 0
            ? Verdict.SOME
            : verdict;
      }
    }
    segment = null;
    return fallback.prepare(group);
  }

  @Override
  public final void apply(ScanRows rows) {
    if (segment == null) {
      fallback.apply(rows);
    } else {
      rows.narrow(segment.dropNulls(rows.from(), rows.rows(), keep(segment.integers(), rows)));
    }
  }

  @Override
  public final double cost() {
    return segment == null ? fallback.cost() : 1;
  }

  static int keepMembers(IntegerSet set, PackedIntegers integers, ScanRows rows) {
    return integers.keepMembers(
        set, rows.from(), rows.rows(), rows.size(), rows.isContiguous(), rows.scratch());
  }
}
