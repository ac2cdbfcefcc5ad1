package dev.basalt.core.aggregate;

import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.SplittableRandom;

/**
 * Finds which of some rows holds the value of a given rank, in linear time. Each row carries a long
 * that orders as its value does as far as it goes, so most comparisons read no vector.
 */
final class RankSelector {
  private final Vector values;
  private final boolean keysAreExact;

  // Random pivots, so that no order of the input is slow.
  private final SplittableRandom random = new SplittableRandom(0);
  private int[] rows = {};
  private long[] keys = {};
  private int size;

  // The last rank found: no greater value lies before it, and no lesser one after.
  private int settled;

  // After a split: the rows before leftEnd and from rightStart are yet to be ordered.
  private int leftEnd;
  private int rightStart;

  RankSelector(Vector values) {
    this.values = values;
    keysAreExact =
        values instanceof DoubleVector || (values instanceof LongVector longs && !longs.isWide());
  }

  /** Starts on the {@code count} rows from {@code source[from]}, none of which is NULL. */
  void load(int[] source, int from, int count) {
    if (rows.length < count) {
      rows = new int[count];
      keys = new long[count];
    }
    System.arraycopy(source, from, rows, 0, count);
    for (int i = 0; i < count; i++) {
      keys[i] = key(rows[i]);
    }
    size = count;
    settled = -1;
  }

  private long key(int row) {
    if (values instanceof LongVector longs) {
      return keysAreExact ? longs.get(row) : longs.high(row);
    }
    if (values instanceof DoubleVector doubles) {
      return DoubleVector.orderedBits(doubles.get(row));
    }
    long prefix = 0;
    if (values instanceof BytesVector text) {
      int start = text.start(row);
      for (int i = Math.min(Long.BYTES, text.end(row) - start) - 1; i >= 0; i--) {
        prefix |= (text.data()[start + i] & 0xFFL) << (56 - 8 * i);
      }
    }
    return prefix ^ Long.MIN_VALUE;
  }

  /** The row with this many before it in order. */
  int rowAt(int rank) {
    int from = rank >= settled ? settled + 1 : 0;
    int to = rank > settled ? size : settled;
    while (to - from > 1) {
      split(from, to);
      if (rank < leftEnd) {
        to = leftEnd;
      } else if (rank >= rightStart) {
        from = rightStart;
      } else {
        break;
      }
    }
    settled = rank;
    return rows[rank];
  }

  /** The loaded rows in order, at the start of an array that is reused. */
  int[] sorted() {
    sort(0, size);
    return rows;
  }

  private void sort(int start, int end) {
    int from = start;
    int to = end;
    while (to - from > 1) {
      split(from, to);
      int left = leftEnd;
      int right = rightStart;
      // Only the smaller side recurses, which bounds the stack.
      if (left - from < to - right) {
        sort(from, left);
        from = right;
      } else {
        sort(right, to);
        to = left;
      }
    }
  }

  private void split(int from, int to) {
    int pivot = random.nextInt(from, to);
    long pivotKey = keys[pivot];
    int pivotRow = rows[pivot];
    int low = from;
    int high = to - 1;
    while (low <= high) {
      while (compare(low, pivotKey, pivotRow) < 0) {
        low++;
      }
      while (compare(high, pivotKey, pivotRow) > 0) {
        high--;
      }
      if (low <= high) {
        swap(low++, high--);
      }
    }
    leftEnd = high + 1;
    rightStart = low;
  }

  private int compare(int position, long key, int row) {
    int order = Long.compare(keys[position], key);
    return order != 0 || keysAreExact ? order : values.compare(rows[position], values, row);
  }

  private void swap(int first, int second) {
    long key = keys[first];
    keys[first] = keys[second];
    keys[second] = key;
    int row = rows[first];
    rows[first] = rows[second];
    rows[second] = row;
  }
}
