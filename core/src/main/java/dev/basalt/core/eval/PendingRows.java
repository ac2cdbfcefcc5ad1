package dev.basalt.core.eval;

import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Selection;

/** The rows of a batch whose value is not decided yet, so that later operands see only those. */
final class PendingRows {
  private final Selection selection = new Selection();
  private int[] rows = {};
  private int count;
  private int kept;

  void start(int size) {
    if (rows.length < size) {
      rows = new int[size];
    }
    for (int row = 0; row < size; row++) {
      rows[row] = row;
    }
    count = size;
  }

  int count() {
    return count;
  }

  /** The batch's number for the pending row at this index. */
  int row(int index) {
    return rows[index];
  }

  Rows of(Rows all) {
    return count == all.size() ? all : selection.of(all, rows, count);
  }

  /** Called in ascending order, for the rows that stay pending after {@link #dropOthers}. */
  void keep(int index) {
    rows[kept++] = rows[index];
  }

  void dropOthers() {
    count = kept;
    kept = 0;
  }
}
