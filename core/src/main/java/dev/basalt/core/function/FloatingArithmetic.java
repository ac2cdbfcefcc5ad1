package dev.basalt.core.function;

import static dev.basalt.core.type.DataType.DOUBLE;
import static dev.basalt.core.type.DataType.REAL;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;

/**
 * REAL and DOUBLE kernels. Infinities and NaN pass through, but finite operands never make one. A
 * double has more than twice a float's digits, so rounding its result to float rounds correctly.
 */
final class FloatingArithmetic {
  private FloatingArithmetic() {}

  static Kernel.DoublesToDouble add(Expr.Call call) {
    return call.type().equals(REAL)
        ? (left, right) -> checked((float) (left + right), left, "+", right, REAL)
        : (left, right) -> checked(left + right, left, "+", right, DOUBLE);
  }

  static Kernel.DoublesToDouble subtract(Expr.Call call) {
    return call.type().equals(REAL)
        ? (left, right) -> checked((float) (left - right), left, "-", right, REAL)
        : (left, right) -> checked(left - right, left, "-", right, DOUBLE);
  }

  static Kernel.DoublesToDouble multiply(Expr.Call call) {
    return call.type().equals(REAL)
        ? (left, right) -> checked((float) (left * right), left, "*", right, REAL)
        : (left, right) -> checked(left * right, left, "*", right, DOUBLE);
  }

  static Kernel.DoublesToDouble divide(Expr.Call call) {
    return call.type().equals(REAL)
        ? (left, right) -> checked((float) (left / nonZero(right)), left, "/", right, REAL)
        : (left, right) -> checked(left / nonZero(right), left, "/", right, DOUBLE);
  }

  static double remainder(double left, double right) {
    return left % nonZero(right);
  }

  private static double nonZero(double divisor) {
    if (divisor == 0) {
      throw DataErrors.divisionByZero();
    }
    return divisor;
  }

  static double checked(double result, double left, String operator, double right, DataType type) {
    if (Math.abs(result) > Double.MAX_VALUE) {
      failIfFinite(left, operator, right, type);
    }
    return result;
  }

  private static void failIfFinite(double left, String operator, double right, DataType type) {
    if (Double.isFinite(left) && Double.isFinite(right)) {
      throw DataErrors.overflow(left, operator, right, type);
    }
  }
}
