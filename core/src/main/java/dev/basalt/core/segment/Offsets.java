package dev.basalt.core.segment;

/**
 * Where each row of text or of a list begins, and where the last ends. What is stored is the
 * distance from the offset that rows of the average length would have: usually two bytes, and none
 * for rows of one length.
 */
final class Offsets {
  private static final int FRACTION_BITS = 16;

  private final long averageLength;
  private final PackedIntegers deviations;

  Offsets(int rows, SegmentInput in) {
    this.averageLength = in.word();
    this.deviations = in.integers(rows + 1);
  }

  /** Writes {@code rows + 1} offsets that ascend from 0, and spoils the array. */
  static void write(long[] offsets, int rows, SegmentOutput out) {
    long averageLength = (offsets[rows] << FRACTION_BITS) / Math.max(rows, 1);
    for (int row = 0; row <= rows; row++) {
      offsets[row] -= expected(row, averageLength);
    }
    out.word(averageLength);
    out.integers(offsets, rows + 1);
  }

  private static int expected(int row, long averageLength) {
    return (int) ((row * averageLength) >>> FRACTION_BITS);
  }

  int get(int row) {
    return expected(row, averageLength) + (int) deviations.get(row);
  }

  /** Reads consecutive offsets, less the origin. */
  void read(int from, int count, int origin, int[] out, Scratch scratch) {
    deviations.read(from, count, out, scratch);
    long step = averageLength;
    long position = from * step;
    for (int i = 0; i < count; i++) {
      out[i] += (int) (position >>> FRACTION_BITS) - origin;
      position += step;
    }
  }

  void gather(int from, int[] rows, int count, int[] out, Scratch scratch) {
    long[] gathered = scratch.longs(count);
    deviations.gather(from, rows, count, gathered, scratch);
    long step = averageLength;
    for (int i = 0; i < count; i++) {
      out[i] = expected(from + rows[i], step) + (int) gathered[i];
    }
  }
}
