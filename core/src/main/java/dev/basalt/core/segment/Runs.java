package dev.basalt.core.segment;

/**
 * Cuts ascending rows into runs of consecutive ones. A scan gathers the same rows from each of its
 * columns, so the last cuts are kept, and used again wherever they still fit.
 */
final class Runs {
  /** Runs are worth finding if, on average, they are this long. */
  private static final int LONG_RUN = 40;

  private int[] ends = {};

  static boolean areLong(int[] rows, int count) {
    return count >= LONG_RUN && rows[count - 1] - rows[0] + 1 - count <= count / LONG_RUN;
  }

  /** Where each run ends, up to one that ends at {@code count}. The runs must be long. */
  int[] ends(int[] rows, int count) {
    if (ends.length <= count / LONG_RUN) {
      ends = new int[count / LONG_RUN + 1];
    }
    for (int run = 0, first = 0; first < count; first = ends[run++]) {
      if (!isRun(rows, first, ends[run], count)) {
        ends[run] = end(rows, first, count);
      }
    }
    return ends;
  }

  private static boolean isRun(int[] rows, int first, int end, int count) {
    return first < end
        && end <= count
        && rows[end - 1] - rows[first] == end - 1 - first
        && (end == count || rows[end] != rows[end - 1] + 1);
  }

  /** Bisects, with no branch. */
  private static int end(int[] rows, int first, int count) {
    int skipped = rows[first] - first;
    int last = first;
    for (int left = count - first; left > 1; left -= left / 2) {
      int middle = last + left / 2;
      last += (left / 2) & ~((skipped - (rows[middle] - middle)) >> 31);
    }
    return last + 1;
  }
}
