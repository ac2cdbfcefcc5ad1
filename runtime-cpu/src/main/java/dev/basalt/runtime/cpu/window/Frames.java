package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Frame;

/**
 * One thread's frames for a batch of rows. A frame is up to three ranges of kept rows, in order,
 * since EXCLUDE cuts a hole in it and may leave the current row there.
 */
final class Frames {
  /** For each piece and frame: the range's first row, and the row after it. */
  final int[][] starts;

  final int[][] ends;

  private final SortedRows rows;
  private final KeptRows kept;
  private final Frame.Exclusion exclusion;
  private final FrameEdge start;
  private final FrameEdge end;

  Frames(Frame frame, SortedRows rows, KeptRows kept) {
    this.rows = rows;
    this.kept = kept;
    exclusion = frame.exclusion();
    start = new FrameEdge(frame.unit(), frame.start(), true, rows);
    end = new FrameEdge(frame.unit(), frame.end(), false, rows);
    int pieces =
        switch (exclusion) {
          case NO_OTHERS -> 1;
          case CURRENT_ROW, GROUP -> 2;
          case TIES -> 3;
        };
    starts = new int[pieces][rows.batchRows()];
    ends = new int[pieces][rows.batchRows()];
  }

  int pieces() {
    return starts.length;
  }

  /** Makes frame 0 onwards those of the rows from this one. */
  void find(int from, int count) {
    start.find(from, count, starts[0]);
    end.find(from, count, ends[0]);
    for (int i = 0; i < count; i++) {
      ends[0][i] = Math.max(starts[0][i], ends[0][i]);
    }
    if (exclusion != Frame.Exclusion.NO_OTHERS) {
      exclude(from, count);
    }
    for (int piece = 0; piece < pieces() && !kept.isAll(); piece++) {
      for (int i = 0; i < count; i++) {
        starts[piece][i] = kept.before(starts[piece][i]);
        ends[piece][i] = kept.before(ends[piece][i]);
      }
    }
  }

  private void exclude(int from, int count) {
    Runs peers = exclusion == Frame.Exclusion.CURRENT_ROW ? null : rows.peers();
    int last = pieces() - 1;
    for (int i = 0; i < count; i++) {
      int row = from + i;
      int low = starts[0][i];
      int high = ends[0][i];
      ends[0][i] = FrameEdge.clamp(peers == null ? row : peers.startAt(row), low, high);
      starts[last][i] = FrameEdge.clamp(peers == null ? row + 1 : peers.endAt(row), low, high);
      ends[last][i] = high;
      if (exclusion == Frame.Exclusion.TIES) {
        starts[1][i] = FrameEdge.clamp(row, low, high);
        ends[1][i] = FrameEdge.clamp(row + 1, low, high);
      }
    }
  }

  int size(int frame) {
    int size = 0;
    for (int piece = 0; piece < starts.length; piece++) {
      size += ends[piece][frame] - starts[piece][frame];
    }
    return size;
  }

  /** The kept row with this many before it in the frame, or -1. */
  int rowAt(int frame, long place) {
    long left = place;
    for (int piece = 0; piece < starts.length && left >= 0; piece++) {
      int size = ends[piece][frame] - starts[piece][frame];
      if (left < size) {
        return starts[piece][frame] + (int) left;
      }
      left -= size;
    }
    return -1;
  }

  /** Drops each frame that equals the one before, says where each went, and counts those left. */
  int dropRepeats(int count, int[] places) {
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      boolean repeats = distinct > 0;
      for (int piece = 0; piece < starts.length; piece++) {
        starts[piece][distinct] = starts[piece][i];
        ends[piece][distinct] = ends[piece][i];
        repeats =
            repeats
                && starts[piece][i] == starts[piece][distinct - 1]
                && ends[piece][i] == ends[piece][distinct - 1];
      }
      distinct += repeats ? 0 : 1;
      places[i] = distinct - 1;
    }
    return distinct;
  }
}
