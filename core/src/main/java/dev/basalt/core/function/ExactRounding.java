package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.type.DataType.MAX_LONG_PRECISION;
import static dev.basalt.core.type.DataType.MAX_PRECISION;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import java.math.RoundingMode;

/** The kernel of one call that rounds an integer or decimal, to whole units or to given digits. */
final class ExactRounding {
  private final Expr.Call call;
  private final RoundingMode mode;
  private final DataType from;
  private final DataType to;

  ExactRounding(Expr.Call call, RoundingMode mode) {
    this.call = call;
    this.mode = mode;
    this.from = call.operands().get(0).type();
    this.to = call.type();
  }

  Kernel kernel() {
    boolean hasDigits = call.operands().size() == 2;
    Kernel narrow = hasDigits ? narrowWithDigits() : narrowToScale();
    if (!from.mayBeWide() && !to.mayBeWide()) {
      return narrow;
    }
    return new Kernel.Widening(
        narrow,
        (arguments, row, result) ->
            round(Int128.of(arguments[0], row), hasDigits ? longAt(arguments[1], row) : 0)
                .appendTo(result));
  }

  private Kernel.LongsToLong narrowWithDigits() {
    Long constant = Literals.integer(call.operands().get(1));
    if (constant != null && constant == to.scale()) {
      Kernel.LongToLong toScale = narrowToScale();
      return (value, digits) -> toScale.apply(value);
    }
    return this::roundLong;
  }

  /** Dropping just the digits that the result's type lacks is one division, and cannot overflow. */
  private Kernel.LongToLong narrowToScale() {
    int dropped = from.scale() - to.scale();
    if (dropped > MAX_LONG_PRECISION) {
      return value -> roundLong(value, to.scale());
    }
    long divisor = Digits.powerOfTen(dropped);
    return switch (mode) {
      case HALF_UP -> value -> NumberCasts.divideHalfUp(value, divisor);
      case HALF_EVEN -> value -> roundLong(value, to.scale());
      case FLOOR -> value -> Math.floorDiv(value, divisor);
      case CEILING -> value -> value / divisor + (value % divisor > 0 ? 1 : 0);
      default -> value -> value / divisor;
    };
  }

  private long roundLong(long value, long digits) {
    Int128 rounded = round(Int128.of(value), digits);
    if (!rounded.isLong()) {
      throw new ArithmeticException("A rounded decimal exceeds 64 bits");
    }
    return rounded.low();
  }

  private Int128 round(Int128 value, long digits) {
    if (digits >= from.scale()) {
      return value;
    }
    if (digits < from.scale() - MAX_PRECISION) {
      // Neither floor nor ceil takes digits, and every value is under half of such a unit.
      return Int128.of(0);
    }
    Int128 rounded =
        value.scaleDown(from.scale() - (int) digits, mode).scaleUp(to.scale() - (int) digits);
    if (!rounded.fits(to)) {
      String written = value.toDecimal(from.scale()).toPlainString();
      throw DataErrors.overflow(call.function() + "(" + written + ", " + digits + ")", to);
    }
    return rounded;
  }
}
