package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.scan.KeySet;

/** A join's whole build side, in memory or spilled. */
sealed interface BuildRows permits BuildSide, SpilledBuild {
  boolean isEmpty();

  /** False proves that the column has no NULL. */
  boolean mayHaveNulls(Column column);

  /** The column's values, for a join filter. Scans must summarise them before {@link #join}. */
  KeySet keySet(Column column);

  /**
   * The join's output.
   *
   * @param mayStopEarly whether a LIMIT may want only its first rows
   */
  Flow join(Flow probe, boolean mayStopEarly);
}
