package dev.basalt.core.function;

import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * An unscaled decimal in two's complement. Operands have at most 38 digits. A result that has more
 * may be any such number, and {@link #fits} no type, so one check at the end finds every overflow.
 */
record Int128(long high, long low) {
  private static final long LOW_HALF = 0xFFFFFFFFL;

  /** A remainder of this many digits leaves room in a long for the next 32 bits. */
  private static final int DIGITS_PER_STEP = 9;

  private static final Int128[] POWERS_OF_TEN = new Int128[DataType.MAX_PRECISION + 1];

  static {
    POWERS_OF_TEN[0] = of(1);
    for (int i = 1; i < POWERS_OF_TEN.length; i++) {
      POWERS_OF_TEN[i] = POWERS_OF_TEN[i - 1].times(of(10));
    }
  }

  static Int128 of(long value) {
    return new Int128(value >> 63, value);
  }

  static Int128 of(Vector vector, int row) {
    LongVector longs = (LongVector) vector;
    return new Int128(longs.high(row), longs.get(row));
  }

  void appendTo(Vector vector) {
    ((LongVector) vector).append(high, low);
  }

  boolean isLong() {
    return high == low >> 63;
  }

  int signum() {
    return high < 0 ? -1 : (high | low) == 0 ? 0 : 1;
  }

  /** Whether this is an unscaled value of the integer or decimal type. */
  boolean fits(DataType type) {
    if (!type.mayBeWide()) {
      return isLong() && low >= Digits.smallest(type) && low <= Digits.largest(type);
    }
    Int128 magnitude = abs();
    Int128 limit = POWERS_OF_TEN[type.precision()];
    return magnitude.high == limit.high
        ? Long.compareUnsigned(magnitude.low, limit.low) < 0
        : Long.compareUnsigned(magnitude.high, limit.high) < 0;
  }

  Int128 negate() {
    return negateIf(-1);
  }

  Int128 abs() {
    return negateIf(high >> 63);
  }

  /** Takes a mask of all ones or all zeros. Having one exit lets HotSpot keep it off the heap. */
  private Int128 negateIf(long mask) {
    return new Int128((high ^ mask) + (low == 0 ? -mask : 0), (low ^ mask) - mask);
  }

  Int128 plus(Int128 other) {
    long sum = low + other.low;
    return new Int128(high + other.high + (Long.compareUnsigned(sum, low) < 0 ? 1 : 0), sum);
  }

  Int128 minus(Int128 other) {
    return plus(other.negate());
  }

  Int128 times(Int128 other) {
    Int128 left = abs();
    Int128 right = other.abs();
    // Unless the product overflows, at most one of the two has an upper word.
    long upper = left.high | right.high;
    long lower = left.high == 0 ? left.low : right.low;
    long cross = upper * lower;
    long top = unsignedMultiplyHigh(left.low, right.low) + cross;
    boolean overflows =
        (left.high != 0 && right.high != 0)
            || unsignedMultiplyHigh(upper, lower) != 0
            || cross < 0
            || top < cross;
    return new Int128(overflows ? Long.MAX_VALUE : top, left.low * right.low)
        .negateIf((high ^ other.high) >> 63);
  }

  private static long unsignedMultiplyHigh(long left, long right) {
    return Math.multiplyHigh(left, right) + ((left >> 63) & right) + ((right >> 63) & left);
  }

  /** Multiplies by ten to a power from 0 to 38. */
  Int128 scaleUp(int digits) {
    return times(POWERS_OF_TEN[digits]);
  }

  /** Divides by ten to a power from 1 to 38, rounding in any mode but UP and HALF_DOWN. */
  Int128 scaleDown(int digits, RoundingMode rounding) {
    if (rounding == RoundingMode.HALF_EVEN) {
      Int128 away = scaleDown(digits, RoundingMode.HALF_UP);
      Int128 towards = scaleDown(digits, RoundingMode.DOWN);
      boolean isTie = equals(away.plus(towards).times(of(5)).scaleUp(digits - 1));
      return isTie && (away.low & 1) != 0 ? towards : away;
    }
    Int128 unit = POWERS_OF_TEN[digits];
    boolean away = rounding == (high < 0 ? RoundingMode.FLOOR : RoundingMode.CEILING);
    Int128 magnitude = abs();
    if (rounding == RoundingMode.HALF_UP) {
      magnitude = magnitude.plus(POWERS_OF_TEN[digits - 1].times(of(5)));
    } else if (away) {
      // The sum may reach the sign bit, which the division reads as one more digit.
      magnitude = magnitude.plus(unit.minus(of(1)));
    }
    for (int left = digits; left > 0; left -= DIGITS_PER_STEP) {
      magnitude = magnitude.divideUnsigned(Digits.powerOfTen(Math.min(left, DIGITS_PER_STEP)));
    }
    return magnitude.negateIf(high >> 63);
  }

  /** Long division, 32 bits at a time. */
  private Int128 divideUnsigned(long divisor) {
    long first = high >>> 32;
    long second = ((first % divisor) << 32) | (high & LOW_HALF);
    long third = ((second % divisor) << 32) | (low >>> 32);
    long fourth = ((third % divisor) << 32) | (low & LOW_HALF);
    return new Int128(
        ((first / divisor) << 32) | (second / divisor),
        ((third / divisor) << 32) | (fourth / divisor));
  }

  BigDecimal toDecimal(int scale) {
    BigInteger unsignedLow =
        BigInteger.valueOf(low >>> 1).shiftLeft(1).add(BigInteger.valueOf(low & 1));
    return new BigDecimal(BigInteger.valueOf(high).shiftLeft(64).add(unsignedLow), scale);
  }
}
