package dev.basalt.runtime.cpu.join;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;

/**
 * How a probe row's outcome passes from one block of the build side to the next: in a column of the
 * probe's batches, which the cursor overwrites. It starts as 0, for no match.
 *
 * @param position the column's, or negative if the build side is whole
 * @param isLast whether the outcome is final after this block
 */
record Carry(int position, boolean isLast) {
  static final Carry NONE = new Carry(-1, true);

  boolean isPresent() {
    return position >= 0;
  }

  long[] outcomes(Batch probe) {
    return ((LongVector) probe.column(position)).values();
  }
}
