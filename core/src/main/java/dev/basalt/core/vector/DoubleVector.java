package dev.basalt.core.vector;

import java.util.Arrays;

/** REAL and DOUBLE values. NaN equals itself and is above every number; the two zeros are equal. */
public final class DoubleVector extends Vector {
  private double[] values = {};

  public static int compare(double left, double right) {
    if (left < right) {
      return -1;
    }
    if (left > right) {
      return 1;
    }
    return Boolean.compare(Double.isNaN(left), Double.isNaN(right));
  }

  /** A long that orders and equals as {@link #compare(double, double)} has the values. */
  public static long orderedBits(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }

  @Override
  public DoubleVector newEmpty() {
    return new DoubleVector();
  }

  public double[] values() {
    return values;
  }

  public double get(int row) {
    return values[row];
  }

  public void append(double value) {
    int row = extend(1);
    values[row] = value;
  }

  @Override
  void forget() {}

  @Override
  void resize(int newCapacity) {
    values = Arrays.copyOf(values, newCapacity);
  }

  @Override
  void appendBlank() {
    append(0);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    System.arraycopy(((DoubleVector) source).values, from, values, first, count);
  }

  @Override
  void copyRows(Vector source, int[] rows, int from, int count, int first) {
    double[] in = ((DoubleVector) source).values;
    double[] out = values;
    for (int i = 0; i < count; i++) {
      out[first + i] = in[rows[from + i]];
    }
  }

  @Override
  long hashValue(int row) {
    return orderedBits(values[row]);
  }

  @Override
  int compareValue(int row, Vector other, int otherRow) {
    return compare(values[row], ((DoubleVector) other).values[otherRow]);
  }

  @Override
  long valueBytes() {
    return 8L * values.length;
  }

  @Override
  long plainValueBytes(int from, int count) {
    return 8L * count;
  }
}
