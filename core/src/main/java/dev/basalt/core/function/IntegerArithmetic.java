package dev.basalt.core.function;

import static dev.basalt.core.type.DataType.BIGINT;
import static dev.basalt.core.type.DataType.INTEGER;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;

/**
 * Integer kernels. The types below BIGINT compute in a long, where they cannot wrap, and then check
 * their range. The two common types get kernels that capture nothing.
 */
final class IntegerArithmetic {
  private IntegerArithmetic() {}

  static Kernel.LongsToLong add(Expr.Call call) {
    DataType type = call.type();
    return switch (type.kind()) {
      case BIGINT -> IntegerArithmetic::addBigints;
      case INTEGER -> (left, right) -> checkedInteger(left + right, left, "+", right);
      default -> (left, right) -> checkedSmall(left + right, left, "+", right, type);
    };
  }

  static Kernel.LongsToLong subtract(Expr.Call call) {
    DataType type = call.type();
    return switch (type.kind()) {
      case BIGINT -> IntegerArithmetic::subtractBigints;
      case INTEGER -> (left, right) -> checkedInteger(left - right, left, "-", right);
      default -> (left, right) -> checkedSmall(left - right, left, "-", right, type);
    };
  }

  static Kernel.LongsToLong multiply(Expr.Call call) {
    DataType type = call.type();
    return switch (type.kind()) {
      case BIGINT -> IntegerArithmetic::multiplyBigints;
      case INTEGER -> (left, right) -> checkedInteger(left * right, left, "*", right);
      default -> (left, right) -> checkedSmall(left * right, left, "*", right, type);
    };
  }

  static Kernel.LongsToLong divide(Expr.Call call) {
    if (hasSafeDivisor(call)) {
      return (left, right) -> left / right;
    }
    DataType type = call.type();
    long smallest = Digits.smallest(type);
    return (left, right) -> {
      if (right == 0) {
        throw DataErrors.divisionByZero();
      }
      if (left == smallest && right == -1) {
        throw DataErrors.overflow(left, "/", right, type);
      }
      return left / right;
    };
  }

  static boolean hasSafeDivisor(Expr.Call call) {
    Long divisor = Literals.integer(call.operands().get(1));
    return divisor != null && divisor != 0 && divisor != -1;
  }

  static long remainder(long left, long right) {
    if (right == 0) {
      throw DataErrors.divisionByZero();
    }
    return left % right;
  }

  static Kernel.LongToLong negate(Expr.Call call) {
    DataType type = call.type();
    long smallest = Digits.smallest(type);
    return value -> {
      if (value == smallest) {
        throw DataErrors.overflow("-", value, type);
      }
      return -value;
    };
  }

  static Kernel.LongToLong abs(Expr.Call call) {
    DataType type = call.type();
    long smallest = Digits.smallest(type);
    return value -> {
      if (value == smallest) {
        throw DataErrors.overflow("abs", value, type);
      }
      return Math.abs(value);
    };
  }

  private static long addBigints(long left, long right) {
    try {
      return Math.addExact(left, right);
    } catch (ArithmeticException e) {
      throw DataErrors.overflow(left, "+", right, BIGINT);
    }
  }

  private static long subtractBigints(long left, long right) {
    try {
      return Math.subtractExact(left, right);
    } catch (ArithmeticException e) {
      throw DataErrors.overflow(left, "-", right, BIGINT);
    }
  }

  private static long multiplyBigints(long left, long right) {
    try {
      return Math.multiplyExact(left, right);
    } catch (ArithmeticException e) {
      throw DataErrors.overflow(left, "*", right, BIGINT);
    }
  }

  private static long checkedInteger(long result, long left, String operator, long right) {
    if (result != (int) result) {
      throw DataErrors.overflow(left, operator, right, INTEGER);
    }
    return result;
  }

  private static long checkedSmall(
      long result, long left, String operator, long right, DataType type) {
    if (result < Digits.smallest(type) || result > Digits.largest(type)) {
      throw DataErrors.overflow(left, operator, right, type);
    }
    return result;
  }
}
