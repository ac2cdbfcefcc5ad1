package dev.basalt.core.function;

import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/** Reads and writes vectors as the types that a kernel's signature promises. */
final class Arguments {
  private Arguments() {}

  static long longAt(Vector vector, int row) {
    return ((LongVector) vector).get(row);
  }

  static double doubleAt(Vector vector, int row) {
    return ((DoubleVector) vector).get(row);
  }

  static Interval intervalAt(Vector vector, int row) {
    return ((IntervalVector) vector).get(row);
  }

  static BytesVector text(Vector vector) {
    return (BytesVector) vector;
  }

  static void appendLong(Vector result, long value) {
    ((LongVector) result).append(value);
  }

  static void appendDouble(Vector result, double value) {
    ((DoubleVector) result).append(value);
  }

  static void appendInterval(Vector result, Interval value) {
    ((IntervalVector) result).append(value);
  }
}
