package dev.basalt.core.aggregate;

import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;

/** A product with its exponent held apart, so that only the final value can overflow. */
final class ProductAccumulator extends DoubleStates {
  private static final int SIGNIFICAND = 2;
  private static final int EXPONENT = 3;
  private static final int WIDTH = 4;

  ProductAccumulator() {
    super(
        WIDTH,
        new Statistic(
            "product",
            (state, at) -> true,
            (state, at) -> Math.scalb(state[at + SIGNIFICAND], (int) state[at + EXPONENT])));
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    DoubleVector values = (DoubleVector) arguments[0];
    for (int row = 0; row < count; row++) {
      if (!values.isNull(row)) {
        int at = groups[row] * WIDTH;
        if (states[at + COUNT]++ == 0) {
          states[at + SIGNIFICAND] = 1;
        }
        double value = values.get(row);
        int exponent = Math.getExponent(value);
        multiply(at, Math.scalb(value, -exponent), exponent);
        states[at + NOT_FINITE] += value * 0;
      }
    }
  }

  @Override
  void combine(int at, double[] other) {
    multiply(at, other[SIGNIFICAND], other[EXPONENT]);
  }

  private void multiply(int at, double significand, double exponent) {
    double product = states[at + SIGNIFICAND] * significand;
    int carried = Math.getExponent(product);
    states[at + SIGNIFICAND] = Math.scalb(product, -carried);
    states[at + EXPONENT] += exponent + carried;
  }
}
