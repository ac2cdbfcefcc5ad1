package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.table.RowGroup;

/** One thread's test of a scan's rows. */
interface RowFilter {
  /** How many of a row group's rows can pass. */
  enum Verdict {
    NONE,
    SOME,
    ALL
  }

  /** Gets ready for a row group, and says what its statistics prove. */
  Verdict prepare(RowGroup group);

  /** Narrows rows of the prepared group, for which the verdict was SOME. */
  void apply(ScanRows rows);

  /**
   * The rough time for each row of the prepared group, where a range test on packed integers takes
   * 1.
   */
  double cost();
}
