package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Gives a number in the text its type. */
final class Numbers {
  // Longer digits are never exact, and BigDecimal would take quadratic time over them.
  private static final int LONGEST_EXACT = 200;

  private Numbers() {}

  /** The literal as it would be read with a minus sign, or null if it is not an exact number. */
  static @Nullable Literal negate(Literal literal) {
    if (literal.value() instanceof Long integer) {
      return parse(BigInteger.valueOf(integer).negate().toString());
    }
    if (!(literal.value() instanceof BigDecimal decimal)) {
      return null;
    }
    return decimal.scale() == 0
            && decimal.negate().compareTo(BigDecimal.valueOf(Long.MIN_VALUE)) == 0
        ? Literal.bigint(Long.MIN_VALUE)
        : new Literal(literal.type(), decimal.negate());
  }

  static Literal parse(String text) {
    if (text.length() <= LONGEST_EXACT && text.indexOf('e') < 0 && text.indexOf('E') < 0) {
      BigDecimal value = new BigDecimal(text);
      if (text.indexOf('.') < 0 && value.unscaledValue().bitLength() < Long.SIZE) {
        long integer = value.longValue();
        return new Literal(integer == (int) integer ? DataType.INTEGER : DataType.BIGINT, integer);
      }
      int precision = Math.max(value.precision(), value.scale());
      if (precision <= DataType.MAX_PRECISION) {
        // The zero of 0.5 counts as a digit where there is room.
        int written = Math.max(precision, Math.min(value.scale() + 1, DataType.MAX_PRECISION));
        return new Literal(DataType.decimal(written, value.scale()), value);
      }
    }
    double value = Double.parseDouble(text);
    if (Double.isInfinite(value)) {
      throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
          Source.quote(text) + " is out of range for DOUBLE");
    }
    return new Literal(DataType.DOUBLE, value);
  }
}
