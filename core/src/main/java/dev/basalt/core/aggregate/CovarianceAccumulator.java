package dev.basalt.core.aggregate;

import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;

/** The means of pairs (y, x), and the sums of products of deviations from them. */
final class CovarianceAccumulator extends DoubleStates {
  static final int MEAN_X = 2;
  static final int MEAN_Y = 3;
  static final int XX = 4;
  static final int YY = 5;
  static final int XY = 6;
  private static final int WIDTH = 7;

  CovarianceAccumulator(Statistic statistic) {
    super(WIDTH, statistic);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    DoubleVector ys = (DoubleVector) arguments[0];
    DoubleVector xs = (DoubleVector) arguments[1];
    for (int row = 0; row < count; row++) {
      if (!ys.isNull(row) && !xs.isNull(row)) {
        int at = groups[row] * WIDTH;
        shift(at, 1, xs.get(row), ys.get(row));
        states[at + COUNT]++;
        if (!Double.isFinite(xs.get(row)) || !Double.isFinite(ys.get(row))) {
          states[at + NOT_FINITE] = Double.NaN;
          states[at + XY] = Double.NaN;
          states[at + XX] += xs.get(row) * 0;
          states[at + YY] += ys.get(row) * 0;
        }
      }
    }
  }

  @Override
  void combine(int at, double[] other) {
    shift(at, other[COUNT], other[MEAN_X], other[MEAN_Y]);
    states[at + XX] += other[XX];
    states[at + YY] += other[YY];
    states[at + XY] += other[XY];
  }

  /** Takes in a number of rows that all lie at one point. */
  private void shift(int at, double rows, double x, double y) {
    double[] state = states;
    double share = rows / (state[at + COUNT] + rows);
    double weight = state[at + COUNT] * share;
    double gapX = x - state[at + MEAN_X];
    double gapY = y - state[at + MEAN_Y];
    state[at + XX] += weight * gapX * gapX;
    state[at + YY] += weight * gapY * gapY;
    state[at + XY] += weight * gapX * gapY;
    state[at + MEAN_X] = moved(state[at + MEAN_X], x, gapX * share);
    state[at + MEAN_Y] = moved(state[at + MEAN_Y], y, gapY * share);
  }

  /** A mean that has met an infinity stays infinite, unless it meets the other. */
  private static double moved(double mean, double value, double step) {
    return Double.isInfinite(mean) ? mean + value : mean + step;
  }
}
