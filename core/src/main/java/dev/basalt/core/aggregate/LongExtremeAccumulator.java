package dev.basalt.core.aggregate;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** MIN or MAX of values that fit in a long. */
public final class LongExtremeAccumulator implements Accumulator.OfLongs {
  // A value is held XOR this, which makes the better of two the greater and zero the worst.
  private final long encoding;

  private long[] extremes = {};
  private boolean[] seen = {};

  LongExtremeAccumulator(boolean greatest) {
    encoding = greatest ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  @Override
  public void grow(int groups) {
    if (groups > extremes.length) {
      extremes = Arrays.copyOf(extremes, Vector.grownLength(extremes.length, groups));
      seen = Arrays.copyOf(seen, extremes.length);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(extremes, 0);
    Arrays.fill(seen, false);
  }

  @Override
  public void add(int group, long value) {
    long greater = Math.max(extremes[group] ^ Long.MIN_VALUE, value ^ encoding ^ Long.MIN_VALUE);
    extremes[group] = greater ^ Long.MIN_VALUE;
    seen[group] = true;
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    merge(groups, arguments[0], count);
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    long[] values = ((LongVector) partial).values();
    for (int row = 0; row < count; row++) {
      if (!partial.isNull(row)) {
        add(groups[row], values[row]);
      }
    }
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    LongVector state = new LongVector();
    write(groups, from, count, state);
    return state;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    write(groups, 0, count, (LongVector) result);
  }

  private void write(int[] groups, int from, int count, LongVector into) {
    into.reset(count);
    long[] out = into.values();
    for (int i = 0; i < count; i++) {
      int group = groups[from + i];
      out[i] = seen[group] ? extremes[group] ^ encoding : 0;
      if (!seen[group]) {
        into.setNull(i);
      }
    }
  }

  @Override
  public long bytes() {
    return 9L * extremes.length;
  }
}
