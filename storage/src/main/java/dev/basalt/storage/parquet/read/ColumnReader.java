package dev.basalt.storage.parquet.read;

import dev.basalt.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Reads one column of a row group, a run of rows at a time and only forwards. */
interface ColumnReader {
  void open(int group);

  /**
   * The rows from {@code first} on, valid until the next call.
   *
   * @param picks which of the {@code span} rows to give, ascending, or null for all
   * @param count how many are given
   */
  Vector read(long first, int span, int @Nullable [] picks, int count);
}
