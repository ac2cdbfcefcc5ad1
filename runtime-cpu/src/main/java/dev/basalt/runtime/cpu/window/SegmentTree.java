package dev.basalt.runtime.cpu.window;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any aggregate over any frames, in logarithmic time for each. Level 0 is the rows, and each level
 * above holds the partial state of every four nodes below. A batch of frames climbs it together:
 * their left edges going up, and their right edges coming down, so rows are combined in order.
 */
final class SegmentTree implements Computation {
  private static final int BITS = 2;
  private static final int FANOUT = 1 << BITS;

  private final FramedRows input;

  private final @Nullable Vector leaves;
  // Level 1 upwards, each built when a frame is first wide enough to use it.
  private final List<Vector> levels = new ArrayList<>();
  private boolean overflowed;

  SegmentTree(FramedRows input) {
    this(input, null);
  }

  /** With partial states as level 0, if they are given. */
  SegmentTree(FramedRows input, @Nullable Vector leaves) {
    this.input = input;
    this.leaves = leaves;
  }

  /** Whether the level can be used, given that those below it exist. */
  private synchronized boolean reach(int level) {
    if (level > levels.size() && !overflowed) {
      try {
        levels.add(build(level));
      } catch (BasaltException e) {
        // A node's rows need not share a frame, so its overflow is no error of the query's.
        if (e.code() != ErrorCode.NUMERIC_OUT_OF_RANGE) {
          throw e;
        }
        overflowed = true;
      }
    }
    return level <= levels.size();
  }

  private Vector build(int level) {
    int size = (leaves == null ? input.kept().size() : leaves.size()) >> (BITS * level);
    int chunk = input.rows().batchRows();
    Feeder feeder = new Feeder(input);
    Vector states = feeder.partial(0, 0);
    states.ensureCapacity(size);
    for (int first = 0; first < size; first += chunk) {
      int count = Math.min(chunk, size - first);
      feeder.reset(count);
      select(feeder, level - 1);
      for (int i = 0; i < count; i++) {
        feeder.add(i, (first + i) * FANOUT, (first + i + 1) * FANOUT);
      }
      long before = first == 0 ? 0 : states.bytes();
      states.appendRange(feeder.partial(0, count), 0, count);
      input.rows().reserve(states.bytes() - before);
    }
    feeder.release();
    states.freeze();
    return states;
  }

  private synchronized @Nullable Vector states(int level) {
    return level == 0 ? leaves : levels.get(level - 1);
  }

  private void select(Feeder feeder, int level) {
    feeder.readFrom(states(level), 1L << (BITS * level));
  }

  @Override
  public Evaluation newEvaluation() {
    Feeder feeder = new Feeder(input);
    return input.eachDistinctFrame(
        (frames, count, result) -> {
          feeder.reset(count);
          for (int piece = 0; piece < frames.pieces(); piece++) {
            climb(feeder, 0, frames.starts[piece], frames.ends[piece], count);
          }
          feeder.finish(0, count, result);
        });
  }

  /** Adds each frame's range of this level's nodes to the group with the frame's number. */
  void climb(Feeder feeder, int level, int[] starts, int[] ends, int count) {
    int widest = 0;
    for (int i = 0; i < count; i++) {
      widest = Math.max(widest, ends[i] - starts[i]);
    }
    boolean climbs = widest >= 2 * FANOUT && reach(level + 1);
    int[] parentStarts = new int[climbs ? count : 0];
    int[] parentEnds = new int[parentStarts.length];
    select(feeder, level);
    for (int i = 0; i < count; i++) {
      if (climbs && ends[i] - starts[i] >= 2 * FANOUT) {
        parentStarts[i] = (starts[i] + FANOUT - 1) >> BITS;
        parentEnds[i] = ends[i] >> BITS;
        feeder.add(i, starts[i], parentStarts[i] << BITS);
      } else {
        feeder.add(i, starts[i], ends[i]);
      }
    }
    if (climbs) {
      climb(feeder, level + 1, parentStarts, parentEnds, count);
      select(feeder, level);
      for (int i = 0; i < count; i++) {
        if (parentEnds[i] > 0) {
          feeder.add(i, parentEnds[i] << BITS, ends[i]);
        }
      }
    }
  }
}
