package dev.basalt.core.segment;

import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.vector.Vector;

/** One column of one row group. Immutable, and safe to read from any number of threads. */
public interface Segment {
  ColumnStatistics statistics();

  long bytes();

  /** Replaces the vector's contents with {@code count} consecutive rows. */
  void read(int from, int count, Vector into, Scratch scratch);

  /** Replaces the vector's contents with the rows {@code from + rows[i]}, which ascend. */
  void gather(int from, int[] rows, int count, Vector into, Scratch scratch);
}
