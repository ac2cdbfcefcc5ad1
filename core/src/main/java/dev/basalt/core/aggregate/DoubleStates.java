package dev.basalt.core.aggregate;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.Collections;

/** An accumulator whose state is a few doubles for each group, of which the first counts rows. */
public abstract class DoubleStates implements Accumulator {
  /** A function's value, from the state at an offset. */
  interface Formula {
    double of(double[] states, int at);
  }

  /**
   * How the state becomes a result.
   *
   * @param isDefined whether the state gives a value, and not NULL
   */
  record Statistic(String name, Condition isDefined, Formula formula) {}

  /** A test of the state at an offset. */
  interface Condition {
    boolean holds(double[] states, int at);
  }

  static final int COUNT = 0;

  /** Zero until an argument is infinite or NaN, which tells that case from an overflow. */
  static final int NOT_FINITE = 1;

  double[] states = {};
  private final int width;
  private final Statistic statistic;
  private final DataType stateType;

  DoubleStates(int width, Statistic statistic) {
    this.width = width;
    this.statistic = statistic;
    this.stateType = States.struct(Collections.nCopies(width, DataType.DOUBLE));
  }

  /** Folds another state into the one at an offset. Both have seen rows. */
  abstract void combine(int at, double[] other);

  /** Whether a state has left the range of DOUBLE. */
  private boolean overflowed(int at, double result) {
    boolean finite = Double.isFinite(result);
    for (int field = 0; field < width; field++) {
      finite &= Double.isFinite(states[at + field]);
    }
    return !finite && states[at + NOT_FINITE] == 0;
  }

  @Override
  public final void grow(int groups) {
    if ((long) groups * width > states.length) {
      states = Arrays.copyOf(states, Vector.grownLength(states.length, (long) groups * width));
    }
  }

  @Override
  public final void clear() {
    Arrays.fill(states, 0);
  }

  @Override
  public final Vector partial(int[] groups, int from, int count) {
    StructVector partial = (StructVector) Vector.of(stateType);
    for (int field = 0; field < width; field++) {
      DoubleVector child = (DoubleVector) partial.child(field);
      child.reset(count);
      double[] out = child.values();
      for (int i = 0; i < count; i++) {
        out[i] = states[groups[from + i] * width + field];
      }
    }
    partial.finishRows(count);
    return partial;
  }

  @Override
  public final void merge(int[] groups, Vector partial, int count) {
    double[][] fields = new double[width][];
    Arrays.setAll(fields, field -> ((DoubleVector) ((StructVector) partial).child(field)).values());
    double[] other = new double[width];
    for (int row = 0; row < count; row++) {
      for (int field = 0; field < width; field++) {
        other[field] = fields[field][row];
      }
      int at = groups[row] * width;
      if (states[at + COUNT] == 0) {
        System.arraycopy(other, 0, states, at, width);
      } else if (other[COUNT] > 0) {
        combine(at, other);
        states[at + COUNT] += other[COUNT];
        states[at + NOT_FINITE] += other[NOT_FINITE];
      }
    }
  }

  @Override
  public final void finish(int[] groups, int count, Vector result) {
    result.reset(count);
    if (result instanceof LongVector counts) {
      for (int i = 0; i < count; i++) {
        counts.values()[i] = (long) states[groups[i] * width + COUNT];
      }
      return;
    }
    double[] out = ((DoubleVector) result).values();
    for (int i = 0; i < count; i++) {
      int at = groups[i] * width;
      if (states[at + COUNT] == 0 || !statistic.isDefined().holds(states, at)) {
        result.setNull(i);
        continue;
      }
      out[i] = statistic.formula().of(states, at);
      if (overflowed(at, out[i])) {
        throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
            statistic.name() + " is out of range for DOUBLE; scale the values first");
      }
    }
  }

  @Override
  public final long bytes() {
    return 8L * states.length;
  }
}
