package dev.basalt.core.spill;

import dev.basalt.core.vector.Batch;

/** Rows in a device's memory, which its runtime accounts for. */
public interface DeviceBatch {
  int rowCount();

  long bytes();

  /** A copy on the heap. */
  Batch toHost();

  void free();
}
