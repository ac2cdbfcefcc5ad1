package dev.basalt.core.aggregate;

import dev.basalt.core.vector.Batch;

/** Computes one group's result from rows that come in order, and need not fit in memory. */
public interface GroupFold {
  /** Takes the next rows, at least one, which are valid only during the call. */
  void add(Batch rows);

  /** Completes the result, after at least one row. */
  void finish();
}
