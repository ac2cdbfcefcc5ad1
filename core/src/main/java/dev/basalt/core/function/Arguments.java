package dev.basalt.core.function;

import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/** Reads and writes vectors as the types that a kernel's signature promises. */
public final class Arguments {
  private Arguments() {}

  public static long longAt(Vector vector, int row) {
    return ((LongVector) vector).get(row);
  }

  public static double doubleAt(Vector vector, int row) {
    return ((DoubleVector) vector).get(row);
  }

  public static Interval intervalAt(Vector vector, int row) {
    return ((IntervalVector) vector).get(row);
  }

  public static BytesVector text(Vector vector) {
    return (BytesVector) vector;
  }

  public static void appendLong(Vector result, long value) {
    ((LongVector) result).append(value);
  }

  public static void appendDouble(Vector result, double value) {
    ((DoubleVector) result).append(value);
  }

  public static void appendInterval(Vector result, Interval value) {
    ((IntervalVector) result).append(value);
  }

  public static String stringAt(Vector vector, int row) {
    return text(vector).getString(row);
  }

  public static int byteCount(Vector vector, int row) {
    return text(vector).end(row) - text(vector).start(row);
  }

  public static ListVector list(Vector vector) {
    return (ListVector) vector;
  }

  public static void appendBoolean(Vector result, boolean value) {
    appendLong(result, value ? 1 : 0);
  }

  /** Adds a row of text to the end of the result's last row. */
  public static void extendText(Vector result, Vector source, int row) {
    BytesVector part = text(source);
    text(result).appendToLast(part.data(), part.start(row), part.end(row));
  }
}
