package dev.basalt.core.function;

import static dev.basalt.core.type.DataType.MAX_LONG_PRECISION;

import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.LongVector;
import java.math.RoundingMode;

/** Casts among booleans, integers and decimals, which round half away from zero. */
final class NumberCasts {
  /** A boolean is the digit 0 or 1. */
  private static final DataType DIGIT = DataType.decimal(1, 0);

  private NumberCasts() {}

  static Kernel kernel(DataType from, DataType to) {
    if (to.kind() == TypeKind.BOOLEAN) {
      return toBoolean(from);
    }
    DataType source = from.kind() == TypeKind.BOOLEAN ? DIGIT : from;
    if (source.isFloating() || to.isFloating()) {
      return FloatingCasts.kernel(source, to);
    }
    if (source.scale() == to.scale() && !canFail(source, to)) {
      return new Kernel.Identity();
    }
    Kernel narrow = source.scale() <= to.scale() ? scaleUp(source, to) : scaleDown(source, to);
    return source.mayBeWide() || to.mayBeWide()
        ? new Kernel.Widening(narrow, rescaleWide(source, to))
        : narrow;
  }

  static boolean canFail(DataType from, DataType to) {
    if (to.kind() == TypeKind.BOOLEAN || to.kind() == TypeKind.DOUBLE) {
      return false;
    }
    if (from.isFloating() || to.isFloating()) {
      return from.isFloating();
    }
    int digits = DecimalTypes.wholeDigits(from.kind() == TypeKind.BOOLEAN ? DIGIT : from);
    int room = DecimalTypes.wholeDigits(to);
    // Rounding can carry into a new digit, and an integer type holds only part of its top digit.
    boolean needsSpareDigit = from.scale() > to.scale() || (to.isInteger() && !from.isInteger());
    return needsSpareDigit ? digits >= room : digits > room;
  }

  private static Kernel toBoolean(DataType from) {
    if (from.isFloating()) {
      return (Kernel.DoubleToLong) value -> value == 0 ? 0 : 1;
    }
    Kernel.LongToLong narrow = value -> value == 0 ? 0 : 1;
    return from.mayBeWide()
        ? new Kernel.Widening(
            narrow,
            (arguments, row, result) ->
                ((LongVector) result).append(narrow.apply(Int128.of(arguments[0], row).signum())))
        : narrow;
  }

  private static Kernel.LongToLong scaleUp(DataType from, DataType to) {
    int digits = to.scale() - from.scale();
    if (digits > MAX_LONG_PRECISION) {
      return NumberCasts::needsWideKernel;
    }
    long factor = Digits.powerOfTen(digits);
    if (to.mayBeWide()) {
      return value -> Math.multiplyExact(value, factor);
    }
    if (!canFail(from, to)) {
      return value -> value * factor;
    }
    long smallest = Digits.smallest(to) / factor;
    long largest = Digits.largest(to) / factor;
    return value -> {
      if (value < smallest || value > largest) {
        throw DataErrors.doesNotFit(value, from, to);
      }
      return value * factor;
    };
  }

  private static Kernel.LongToLong scaleDown(DataType from, DataType to) {
    int digits = from.scale() - to.scale();
    if (digits > MAX_LONG_PRECISION) {
      return NumberCasts::needsWideKernel;
    }
    long divisor = Digits.powerOfTen(digits);
    long smallest = Digits.smallest(to);
    long largest = Digits.largest(to);
    return value -> {
      long rounded = divideHalfUp(value, divisor);
      if (rounded < smallest || rounded > largest) {
        throw DataErrors.doesNotFit(value, from, to);
      }
      return rounded;
    };
  }

  /** Divides by a power of ten, rounding half away from zero. */
  static long divideHalfUp(long value, long divisor) {
    long quotient = value / divisor;
    long remainder = value - quotient * divisor;
    return quotient + (2 * Math.abs(remainder) >= divisor ? Long.signum(value) : 0);
  }

  /** The narrow kernel where a power of ten exceeds a long, so that only zero is easy. */
  static long needsWideKernel(long value) {
    if (value != 0) {
      throw new ArithmeticException("A factor exceeds 64 bits");
    }
    return 0;
  }

  private static Kernel.OnRows rescaleWide(DataType from, DataType to) {
    int digits = to.scale() - from.scale();
    return (arguments, row, result) -> {
      Int128 value = Int128.of(arguments[0], row);
      Int128 rescaled =
          digits >= 0 ? value.scaleUp(digits) : value.scaleDown(-digits, RoundingMode.HALF_UP);
      if (!rescaled.fits(to)) {
        throw DataErrors.doesNotFit(value, from, to);
      }
      rescaled.appendTo(result);
    };
  }
}
