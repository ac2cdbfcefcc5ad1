package dev.basalt.core.function.math;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.doubleAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.ALIGNED_DECIMAL;
import static dev.basalt.core.function.Slot.ANY_INTEGER;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.INTEGER;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.DataErrors;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.math.BigInteger;

/** Divisors, factorials, whole quotients and buckets. */
public final class IntegerFunctions {
  private static final DataType WIDEST = DataType.decimal(DataType.MAX_PRECISION, 0);
  private static final int MAX_FACTORIAL = 33;

  private IntegerFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("gcd", "greatest_common_divisor")) {
      function
          .describe("The largest integer that divides both, or 0 if both are 0.")
          .example("gcd(12, -18)", "6");
      function
          .takes(ANY_INTEGER, ANY_INTEGER)
          .returns(ANY_INTEGER)
          .bind(
              call ->
                  (Kernel.LongsToLong) (left, right) -> magnitude(call, divisor(left, right), 1));
    }
    if (function.named("lcm", "least_common_multiple")) {
      function
          .describe("The smallest positive multiple of both integers, or 0 if either is 0.")
          .example("lcm(4, 6)", "12");
      function
          .takes(ANY_INTEGER, ANY_INTEGER)
          .returns(ANY_INTEGER)
          .bind(
              call ->
                  (Kernel.LongsToLong)
                      (left, right) ->
                          left == 0 ? 0 : magnitude(call, left / divisor(left, right), right));
    }
    if (function.named("factorial")) {
      function
          .describe("The product of the integers from 1 to the number, which is at most 33.")
          .example("factorial(5)", "120");
      function
          .takes(BIGINT)
          .returns("DECIMAL", arguments -> WIDEST)
          .onRows(IntegerFunctions::factorial);
    }
    if (function.named("div")) {
      function.describe("The quotient, truncated to a whole number.").example("div(7.5, 2)", "3");
      function
          .takes(ANY_INTEGER, ANY_INTEGER)
          .returns(ANY_INTEGER)
          .rewrite(arguments -> Functions.call("/", arguments));
      function
          .takes(ALIGNED_DECIMAL, ALIGNED_DECIMAL)
          .returns("DECIMAL", arguments -> WIDEST)
          .onRows(IntegerFunctions::quotient);
    }
    if (function.named("width_bucket")) {
      function
          .describe(
              "Which of n equal buckets between two bounds holds the value: 0 before the first bound, and n + 1 from the second on.")
          .example("width_bucket(5.35, 0, 10, 5)", "3");
      function
          .takes(ALIGNED_DECIMAL, ALIGNED_DECIMAL, ALIGNED_DECIMAL, BIGINT)
          .returns(INTEGER)
          .onRows(IntegerFunctions::exactBucket);
      function
          .takes(DOUBLE, DOUBLE, DOUBLE, BIGINT)
          .returns(INTEGER)
          .onRows(IntegerFunctions::floatingBucket);
    }
  }

  /** The greatest common divisor, with either sign. */
  private static long divisor(long left, long right) {
    return right == 0 ? left : divisor(right, left % right);
  }

  /** The absolute value of a product, if it fits the call's type. */
  private static long magnitude(Expr.Call call, long left, long right) {
    long product = left * right;
    if (Math.multiplyHigh(left, right) != product >> 63
        || product == Long.MIN_VALUE
        || Math.abs(product) > Digits.largest(call.type())) {
      throw DataErrors.overflow("The result of " + call.function(), call.type());
    }
    return Math.abs(product);
  }

  private static void factorial(Vector[] arguments, int row, Vector result) {
    long number = longAt(arguments[0], row);
    if (number < 0 || number > MAX_FACTORIAL) {
      throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
          "factorial(%d) is out of range; its argument must be from 0 to %d"
              .formatted(number, MAX_FACTORIAL));
    }
    BigInteger product = BigInteger.ONE;
    for (int factor = 2; factor <= number; factor++) {
      product = product.multiply(BigInteger.valueOf(factor));
    }
    ((LongVector) result).append(product);
  }

  private static BigInteger unscaled(Vector vector, int row) {
    return ((LongVector) vector).getBig(row);
  }

  private static void quotient(Vector[] arguments, int row, Vector result) {
    BigInteger divisor = unscaled(arguments[1], row);
    if (divisor.signum() == 0) {
      throw DataErrors.divisionByZero();
    }
    ((LongVector) result).append(unscaled(arguments[0], row).divide(divisor));
  }

  private static void exactBucket(Vector[] arguments, int row, Vector result) {
    BigInteger low = unscaled(arguments[1], row);
    BigInteger width = unscaled(arguments[2], row).subtract(low);
    BigInteger offset = unscaled(arguments[0], row).subtract(low);
    BigInteger count = BigInteger.valueOf(bucketCount(arguments[3], row, width.signum() != 0));
    boolean isBefore = offset.signum() == -width.signum();
    appendLong(
        result, isBefore ? 0 : offset.multiply(count).divide(width).min(count).longValue() + 1);
  }

  private static void floatingBucket(Vector[] arguments, int row, Vector result) {
    double value = doubleAt(arguments[0], row);
    double low = doubleAt(arguments[1], row);
    double high = doubleAt(arguments[2], row);
    long count =
        bucketCount(
            arguments[3],
            row,
            low != high && Double.isFinite(low) && Double.isFinite(high) && !Double.isNaN(value));
    if (low < high ? value < low : value > low) {
      appendLong(result, 0);
    } else if (low < high ? value >= high : value <= high) {
      appendLong(result, count + 1);
    } else {
      // Halving keeps the widest range finite.
      double factor = Double.isInfinite(high - low) ? 0.5 : 1;
      double share = (value * factor - low * factor) / (high * factor - low * factor);
      appendLong(result, Math.min((long) (share * (double) count), count - 1) + 1);
    }
  }

  private static long bucketCount(Vector counts, int row, boolean boundsAreSound) {
    long count = longAt(counts, row);
    if (!boundsAreSound || count < 1 || count >= Integer.MAX_VALUE) {
      throw ErrorCode.INVALID_ARGUMENT_FOR_WIDTH_BUCKET.exception(
          "width_bucket needs a value that is not NaN, two different finite bounds, and a positive INTEGER count");
    }
    return count;
  }
}
