package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.Vector;

/**
 * Any DISTINCT aggregate over a moving frame. A value stays in the frame for spans of consecutive
 * rows. Each span is added to the few nodes that cover it in a binary tree over the rows, and the
 * nodes' states are then merged down to the leaves.
 */
final class DistinctTimeline implements Computation {
  private final FramedRows input;
  private final ValueRanks ranks;

  DistinctTimeline(FramedRows input) {
    this.input = input;
    this.ranks = new ValueRanks(input);
  }

  @Override
  public Evaluation newEvaluation() {
    input.rows().reserve(3L * Integer.BYTES * ranks.count());
    return new Timeline();
  }

  private final class Timeline implements Evaluation {
    private final SortedRows rows = input.rows();
    private final Frames frames = input.newFrames();
    private final Feeder feeder = new Feeder(input);
    private final Slider slider = new Slider(rows, ranks, true, this::changed);

    // The ranks now in the frame; and for each rank, its place there and the leaf where it entered.
    private final int[] present = new int[ranks.count()];
    private final int[] places = new int[ranks.count()];
    private final int[] entered = new int[ranks.count()];
    private int presentCount;

    // The tree's leaves stand for the rows from first up to end.
    private int first;
    private int end;
    private int leaves;
    private int leaf;

    @Override
    public void compute(int from, int count, Vector result) {
      if (from < first || from + count > end) {
        build(from);
      }
      feeder.finish(leaves + from - first, count, result);
    }

    private void build(int from) {
      leaf = 0;
      frames.find(from, 1);
      slider.moveTo(frames, 0);
      // Every tree takes in all values present, so it must serve about as many rows. Lists are
      // that long in each row anyway.
      int batch = rows.batchRows();
      int batches = input.holdsRows() ? 1 : presentCount / batch + 1;
      first = from;
      end = from + (int) Math.min((long) batches * batch, rows.size() - from);
      leaves = end - first;
      feeder.reset(Vector.grownLength(0, 2L * leaves));
      int mostPresent = 0;
      for (int start = first; start < end; start += batch) {
        int count = Math.min(batch, end - start);
        frames.find(start, count);
        for (int i = 0; i < count; i++, leaf++) {
          slider.moveTo(frames, i);
          mostPresent = Math.max(mostPresent, presentCount);
        }
      }
      for (int i = 0; i < presentCount; i++) {
        addSpan(present[i]);
        entered[present[i]] = 0;
      }
      mergeDown(feeder.statesBetweenChecks(mostPresent));
    }

    private void changed(int rank, int count, int change) {
      if (count > 0) {
        entered[rank] = leaf;
        places[rank] = presentCount;
        present[presentCount++] = rank;
      } else {
        addSpan(rank);
        int moved = present[--presentCount];
        present[places[rank]] = moved;
        places[moved] = places[rank];
      }
    }

    /** Adds a value to the leaves from the one where it entered up to the current one. */
    private void addSpan(int rank) {
      int row = ranks.row(rank);
      for (int low = leaves + entered[rank], high = leaves + leaf;
          low < high;
          low /= 2, high /= 2) {
        if (low % 2 == 1) {
          feeder.add(low++, row, row + 1);
        }
        if (high % 2 == 1) {
          feeder.add(--high, row, row + 1);
        }
      }
    }

    private void mergeDown(int chunk) {
      for (int parent = 1; parent < leaves; ) {
        // No parent in a chunk is the child of another.
        int count = Math.min(Math.min(chunk, parent), leaves - parent);
        feeder.readFrom(feeder.partial(parent, count), 1);
        for (int i = 0; i < count; i++, parent++) {
          feeder.add(2 * parent, i, i + 1);
          feeder.add(2 * parent + 1, i, i + 1);
        }
      }
    }
  }
}
