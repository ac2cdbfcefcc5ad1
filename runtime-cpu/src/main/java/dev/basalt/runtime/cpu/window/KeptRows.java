package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.Vector;
import java.util.function.IntPredicate;

/**
 * The rows that a call sees, numbered from 0. Frames are restated in these numbers, so nothing else
 * need know of FILTER or of NULLs that are skipped.
 */
class KeptRows {
  private final int size;

  // Both are empty when every row is kept.
  private final int[] keptBefore;
  private final int[] rowOfKept;

  private KeptRows(int size, int[] keptBefore, int[] rowOfKept) {
    this.size = size;
    this.keptBefore = keptBefore;
    this.rowOfKept = rowOfKept;
  }

  static KeptRows all(SortedRows rows) {
    return new KeptRows(rows.size(), new int[0], new int[0]);
  }

  static KeptRows notNull(SortedRows rows, Vector values) {
    return values.mayHaveNulls() ? where(rows, row -> !values.isNull(row)) : all(rows);
  }

  /** The marked rows of a stored partition, whose values cannot be selected. */
  static KeptRows marked(Marks marks) {
    return new KeptRows(marks.count(), new int[0], new int[0]) {
      @Override
      boolean isAll() {
        return false;
      }

      @Override
      int before(int row) {
        return marks.before(row);
      }

      @Override
      int row(int kept) {
        return marks.row(kept);
      }
    };
  }

  /** Tests each row once, in order. */
  static KeptRows where(SortedRows rows, IntPredicate test) {
    rows.reservePerRow(2L * Integer.BYTES);
    int[] keptBefore = new int[rows.size() + 1];
    int[] rowOfKept = new int[rows.size()];
    int size = 0;
    for (int row = 0; row < rows.size(); row++) {
      rowOfKept[size] = row;
      size += test.test(row) ? 1 : 0;
      keptBefore[row + 1] = size;
    }
    return size == rows.size() ? all(rows) : new KeptRows(size, keptBefore, rowOfKept);
  }

  int size() {
    return size;
  }

  boolean isAll() {
    return keptBefore.length == 0;
  }

  /** How many rows before this one are kept. */
  int before(int row) {
    return isAll() ? row : keptBefore[row];
  }

  boolean contains(int row) {
    return before(row + 1) > before(row);
  }

  int row(int kept) {
    return isAll() ? kept : rowOfKept[kept];
  }

  /** The kept rows' values, frozen. */
  Vector select(SortedRows rows, Vector values) {
    if (isAll()) {
      return values;
    }
    Vector kept = values.newEmpty();
    kept.gather(values, rowOfKept, size);
    kept.freeze();
    rows.reserve(kept.bytes());
    return kept;
  }
}
