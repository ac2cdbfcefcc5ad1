package dev.basalt.runtime.cpu.window;

/**
 * One thread's count of each value in the current frame. It moves from frame to frame by the rows
 * that enter and leave, so frames that advance steadily cost two steps for each row.
 */
final class Slider {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

  /** Is told of each change to a value's count. */
  interface Listener {
    void changed(int rank, int count, int change);
  }

  private final SortedRows rows;
  private final ValueRanks ranks;
  private final boolean distinct;
  private final Listener listener;
  private final int[] counts;
  private final int[] starts = new int[3];
  private final int[] ends = new int[3];
  private int size;
  private int steps;

  /** With {@code distinct}, a value counts once however often it occurs. */
  Slider(SortedRows rows, ValueRanks ranks, boolean distinct, Listener listener) {
    this.rows = rows;
    this.ranks = ranks;
    this.distinct = distinct;
    this.listener = listener;
    rows.reserve((long) Integer.BYTES * ranks.count());
    counts = new int[ranks.count()];
  }

  /** The number of values in the frame. */
  int size() {
    return size;
  }

  void moveTo(Frames frames, int frame) {
    for (int piece = 0; piece < frames.pieces(); piece++) {
      int start = frames.starts[piece][frame];
      int end = frames.ends[piece][frame];
      change(start, Math.min(end, starts[piece]), 1);
      change(Math.max(start, ends[piece]), end, 1);
      change(starts[piece], Math.min(ends[piece], start), -1);
      change(Math.max(starts[piece], end), ends[piece], -1);
      starts[piece] = start;
      ends[piece] = end;
    }
  }

  private void change(int from, int to, int change) {
    for (int row = from; row < to; row++) {
      int rank = ranks.of(row);
      int before = counts[rank];
      counts[rank] = before + change;
      if (!distinct || before == 0 || before + change == 0) {
        size += change;
        listener.changed(rank, before + change, change);
      }
      if (++steps % STEPS_BETWEEN_CHECKS == 0) {
        rows.checkCancellation();
      }
    }
  }
}
