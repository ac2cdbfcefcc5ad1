package dev.basalt.core.aggregate;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** Sums floating-point values. Infinity is a result only if it was among them. */
public final class DoubleSumAccumulator implements Accumulator.OfDoubles {
  private static final byte SEEN = 1;
  private static final byte OVERFLOWED = 2;

  private double[] sums = {};
  private byte[] flags = {};

  @Override
  public void grow(int groups) {
    if (groups > sums.length) {
      sums = Arrays.copyOf(sums, Vector.grownLength(sums.length, groups));
      flags = Arrays.copyOf(flags, sums.length);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(flags, (byte) 0);
  }

  @Override
  public void add(int group, double value) {
    double before = sums[group];
    double after = before + value;
    sums[group] = after;
    flags[group] |= SEEN;
    if (!Double.isFinite(after) && Double.isFinite(before) && Double.isFinite(value)) {
      flags[group] |= OVERFLOWED;
    }
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    merge(groups, arguments[0], count);
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    double[] values = ((DoubleVector) partial).values();
    for (int row = 0; row < count; row++) {
      if (!partial.isNull(row)) {
        add(groups[row], values[row]);
      }
    }
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    DoubleVector state = new DoubleVector();
    write(groups, from, count, state);
    return state;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    write(groups, 0, count, (DoubleVector) result);
  }

  private void write(int[] groups, int from, int count, DoubleVector into) {
    into.reset(count);
    double[] out = into.values();
    for (int i = 0; i < count; i++) {
      int group = groups[from + i];
      out[i] = sums[group];
      if (flags[group] == 0) {
        into.setNull(i);
      } else if (flags[group] != SEEN) {
        throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
            "SUM is out of range for DOUBLE; scale the values down first");
      }
    }
  }

  @Override
  public long bytes() {
    return 9L * sums.length;
  }
}
