package dev.basalt.core.function;

import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Casts to REAL and DOUBLE, which give the nearest value, and from them, which follow PostgreSQL:
 * to an integer a tie goes to even, and to a decimal only the digits that the type guarantees (6 or
 * 15) count, so that the double nearest to 1.005 rounds as 1.005 does.
 */
final class FloatingCasts {
  private static final MathContext REAL_DIGITS = new MathContext(6, RoundingMode.HALF_EVEN);
  private static final MathContext DOUBLE_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

  // The bits of a double that a float lacks, and their value halfway between two floats.
  private static final long BELOW_FLOAT = (1L << 29) - 1;
  private static final long HALFWAY = 1L << 28;

  private FloatingCasts() {}

  static Kernel kernel(DataType from, DataType to) {
    if (!from.isFloating()) {
      return fromExact(from, to.kind() == TypeKind.REAL);
    }
    return switch (to.kind()) {
      case DOUBLE -> new Kernel.Identity();
      case REAL -> (Kernel.DoubleToDouble) FloatingCasts::toReal;
      case DECIMAL -> toDecimal(from, to);
      default -> toInteger(from, to);
    };
  }

  private static double toReal(double value) {
    float rounded = (float) value;
    if (Float.isInfinite(rounded) && !Double.isInfinite(value)) {
      throw DataErrors.doesNotFit(value, DataType.DOUBLE, DataType.REAL);
    }
    return rounded;
  }

  private static Kernel fromExact(DataType from, boolean isReal) {
    int scale = from.scale();
    Kernel.LongToDouble narrow = isReal ? nearestReal(scale) : nearestDouble(scale);
    if (!from.mayBeWide()) {
      return narrow;
    }
    return new Kernel.Widening(
        narrow,
        (arguments, row, result) -> {
          LongVector values = (LongVector) arguments[0];
          double nearest =
              values.isNarrow(row)
                  ? narrow.apply(values.get(row))
                  : nearest(Values.decimal(values, row, scale), isReal);
          ((DoubleVector) result).append(nearest);
        });
  }

  private static double nearest(BigDecimal value, boolean isReal) {
    return isReal ? value.floatValue() : value.doubleValue();
  }

  private static Kernel.LongToDouble nearestDouble(int scale) {
    if (scale == 0) {
      return value -> (double) value;
    }
    if (scale > Digits.MAX_EXACT_DOUBLE_POWER) {
      return value -> BigDecimal.valueOf(value, scale).doubleValue();
    }
    // Dividing one exact double by another rounds once.
    double divisor = Digits.doublePowerOfTen(scale);
    return value ->
        value >= -Digits.MAX_EXACT_DOUBLE && value <= Digits.MAX_EXACT_DOUBLE
            ? value / divisor
            : BigDecimal.valueOf(value, scale).doubleValue();
  }

  private static Kernel.LongToDouble nearestReal(int scale) {
    if (scale == 0) {
      return value -> (float) value;
    }
    Kernel.LongToDouble nearestDouble = nearestDouble(scale);
    return value -> {
      // Rounding twice goes wrong only if the first lands halfway between two floats.
      double near = nearestDouble.apply(value);
      return (Double.doubleToRawLongBits(near) & BELOW_FLOAT) != HALFWAY
              && Math.abs(near) >= Float.MIN_NORMAL
          ? (float) near
          : BigDecimal.valueOf(value, scale).floatValue();
    };
  }

  private static Kernel.DoubleToLong toInteger(DataType from, DataType to) {
    double limit = -(double) Digits.smallest(to);
    return value -> {
      double rounded = Math.rint(value);
      if (rounded >= -limit && rounded < limit) {
        return (long) rounded;
      }
      throw DataErrors.doesNotFit(value, from, to);
    };
  }

  private static Kernel toDecimal(DataType from, DataType to) {
    MathContext digits = from.kind() == TypeKind.REAL ? REAL_DIGITS : DOUBLE_DIGITS;
    double factor =
        to.scale() <= Digits.MAX_EXACT_DOUBLE_POWER
            ? Digits.doublePowerOfTen(to.scale())
            : Double.NaN;
    // Below this, dropping the unreliable digits moves a scaled value by far less than 0.01.
    double limit = Digits.doublePowerOfTen(Math.min(digits.getPrecision() - 3, to.precision())) - 1;
    Kernel.DoubleToLong narrow =
        value -> {
          double scaled = value * factor;
          double rounded = Math.rint(scaled);
          return Math.abs(scaled) < limit && Math.abs(scaled - rounded) < 0.49
              ? (long) rounded
              : unscaled(value, digits, from, to).longValueExact();
        };
    if (!to.mayBeWide()) {
      return narrow;
    }
    return new Kernel.Widening(
        narrow,
        (arguments, row, result) ->
            ((LongVector) result)
                .append(unscaled(((DoubleVector) arguments[0]).get(row), digits, from, to)));
  }

  private static BigInteger unscaled(double value, MathContext digits, DataType from, DataType to) {
    BigDecimal fitted =
        Double.isFinite(value)
            ? Digits.fit(new BigDecimal(value, digits), to, RoundingMode.HALF_UP)
            : null;
    if (fitted == null) {
      throw DataErrors.doesNotFit(value, from, to);
    }
    return fitted.unscaledValue();
  }
}
