package dev.basalt.core.aggregate;

import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;

/**
 * The mean and the sums of powers of deviations from it. They are updated in place, so values far
 * from zero lose nothing to cancellation.
 */
public final class MomentAccumulator extends DoubleStates implements Accumulator.OfDoubles {
  private static final int MEAN = 2;
  static final int SQUARES = 3;
  static final int CUBES = 4;
  static final int FOURTHS = 5;

  private final int highest;

  /** Keeps the sums up to {@link #SQUARES}, {@link #CUBES} or {@link #FOURTHS}. */
  MomentAccumulator(int highest, Statistic statistic) {
    super(highest + 1, statistic);
    this.highest = highest;
  }

  @Override
  public void add(int group, double value) {
    double[] state = states;
    int at = group * (highest + 1);
    double count = ++state[at + COUNT];
    double deviation = value - state[at + MEAN];
    double step = deviation / count;
    double square = (count - 1) * step * deviation;
    if (highest >= FOURTHS) {
      state[at + FOURTHS] +=
          step * (square * step * (count * count - 3 * count + 3))
              + step * (6 * step * state[at + SQUARES] - 4 * state[at + CUBES]);
    }
    if (highest >= CUBES) {
      state[at + CUBES] += step * (square * (count - 2) - 3 * state[at + SQUARES]);
    }
    double notFinite = value * 0;
    state[at + SQUARES] += square + notFinite;
    state[at + MEAN] += step;
    state[at + NOT_FINITE] += notFinite;
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    DoubleVector values = (DoubleVector) arguments[0];
    for (int row = 0; row < count; row++) {
      if (!values.isNull(row)) {
        add(groups[row], values.get(row));
      }
    }
  }

  @Override
  void combine(int at, double[] other) {
    double[] state = states;
    double left = state[at + COUNT];
    double right = other[COUNT];
    double gap = other[MEAN] - state[at + MEAN];
    double step = gap / (left + right);
    double square = gap * step * left * right;
    if (highest >= FOURTHS) {
      state[at + FOURTHS] +=
          other[FOURTHS]
              + square * step * step * (left * left - left * right + right * right)
              + 6
                  * step
                  * step
                  * (left * left * other[SQUARES] + right * right * state[at + SQUARES])
              + 4 * step * (left * other[CUBES] - right * state[at + CUBES]);
    }
    if (highest >= CUBES) {
      state[at + CUBES] +=
          other[CUBES]
              + square * step * (left - right)
              + 3 * step * (left * other[SQUARES] - right * state[at + SQUARES]);
    }
    state[at + SQUARES] += other[SQUARES] + square;
    state[at + MEAN] += step * right;
  }
}
