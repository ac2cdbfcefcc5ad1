package dev.basalt.core.function;

import dev.basalt.core.vector.Vector;

/**
 * A function's logic, written once. The per-batch evaluator, generated loops and constant folding
 * all call it. Kernels keep no state, since threads share them.
 *
 * <p>All but {@link OnBatches} are strict: a NULL argument gives NULL without a call. Generated
 * loops inline the kernels over longs and doubles, so prefer those. Booleans are 0 and 1.
 */
public sealed interface Kernel {
  /** A function of one long. */
  non-sealed interface LongToLong extends Kernel {
    long apply(long value);
  }

  /** A function of two longs. */
  non-sealed interface LongsToLong extends Kernel {
    long apply(long left, long right);
  }

  /** A function of one double. */
  non-sealed interface DoubleToDouble extends Kernel {
    double apply(double value);
  }

  /** A function of two doubles. */
  non-sealed interface DoublesToDouble extends Kernel {
    double apply(double left, double right);
  }

  /** A conversion to floating point. */
  non-sealed interface LongToDouble extends Kernel {
    double apply(long value);
  }

  /** A conversion from floating point, or a test of it. */
  non-sealed interface DoubleToLong extends Kernel {
    long apply(double value);
  }

  /** A function of the first argument's bytes. Any others were constants, built into the kernel. */
  non-sealed interface BytesToLong extends Kernel {
    long apply(byte[] data, int start, int end);
  }

  /** Any function. Appends exactly one row to the result, or throws having appended nothing. */
  non-sealed interface OnRows extends Kernel {
    void append(Vector[] arguments, int row, Vector result);
  }

  /** Any function, NULL arguments included. Fills the empty result with {@code count} rows. */
  non-sealed interface OnBatches extends Kernel {
    void apply(Vector[] arguments, int count, Vector result);
  }

  /**
   * What every function needs whose arguments or result may exceed 64 bits. The narrow kernel is
   * tried when the arguments fit in longs, and throws ArithmeticException to ask for the wide one.
   */
  record Widening(Kernel narrow, OnRows wide) implements Kernel {}

  /** The first argument, bit for bit, as in a cast from INTEGER to BIGINT. */
  record Identity() implements Kernel {}
}
