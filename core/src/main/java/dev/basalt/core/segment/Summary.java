package dev.basalt.core.segment;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/**
 * The exact facts about a segment's values. The bounds are kept as row numbers, which suits every
 * type and costs nothing for long text.
 *
 * @param minimumRow a row that holds the least value, or -1 if every row is NULL
 */
record Summary(int rows, int nullCount, int minimumRow, int maximumRow, boolean sorted) {
  static Summary of(Vector vector) {
    if (vector instanceof LongVector longs
        && !longs.isWide()
        && !longs.mayHaveNulls()
        && longs.size() > 0) {
      return ofLongs(longs.values(), longs.size());
    }
    int nullCount = 0;
    int minimumRow = -1;
    int maximumRow = -1;
    boolean sorted = true;
    for (int row = 0; row < vector.size(); row++) {
      if (vector.isNull(row)) {
        nullCount++;
      } else if (minimumRow < 0) {
        minimumRow = row;
        maximumRow = row;
      } else if (vector.compare(row, vector, maximumRow) >= 0) {
        maximumRow = row;
      } else {
        sorted = false;
        if (vector.compare(row, vector, minimumRow) < 0) {
          minimumRow = row;
        }
      }
    }
    return new Summary(vector.size(), nullCount, minimumRow, maximumRow, sorted && nullCount == 0);
  }

  private static Summary ofLongs(long[] values, int count) {
    int row = 1;
    while (row < count && values[row] >= values[row - 1]) {
      row++;
    }
    boolean sorted = row == count;
    int minimumRow = 0;
    int maximumRow = row - 1;
    long minimum = values[minimumRow];
    long maximum = values[maximumRow];
    for (; row < count; row++) {
      long value = values[row];
      if (value < minimum) {
        minimum = value;
        minimumRow = row;
      } else if (value > maximum) {
        maximum = value;
        maximumRow = row;
      }
    }
    return new Summary(count, 0, minimumRow, maximumRow, sorted);
  }

  boolean hasValues() {
    return nullCount < rows;
  }
}
