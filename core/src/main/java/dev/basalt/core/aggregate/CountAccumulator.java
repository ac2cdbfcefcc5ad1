package dev.basalt.core.aggregate;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** Counts rows, or the values that are not NULL if there is an argument. */
public final class CountAccumulator implements Accumulator.OfLongs, Accumulator.OfDoubles {
  private long[] counts = {};

  @Override
  public void grow(int groups) {
    if (groups > counts.length) {
      counts = Arrays.copyOf(counts, Vector.grownLength(counts.length, groups));
    }
  }

  @Override
  public void clear() {
    Arrays.fill(counts, 0);
  }

  @Override
  public void add(int group, long value) {
    counts[group]++;
  }

  @Override
  public void add(int group, double value) {
    counts[group]++;
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    boolean countsAll = arguments.length == 0 || !arguments[0].mayHaveNulls();
    for (int row = 0; row < count; row++) {
      counts[groups[row]] += countsAll || !arguments[0].isNull(row) ? 1 : 0;
    }
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    LongVector state = new LongVector();
    write(groups, from, count, state);
    return state;
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    long[] others = ((LongVector) partial).values();
    for (int row = 0; row < count; row++) {
      counts[groups[row]] += others[row];
    }
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    write(groups, 0, count, (LongVector) result);
  }

  private void write(int[] groups, int from, int count, LongVector into) {
    into.reset(count);
    long[] out = into.values();
    for (int i = 0; i < count; i++) {
      out[i] = counts[groups[from + i]];
    }
  }

  @Override
  public long bytes() {
    return 8L * counts.length;
  }
}
