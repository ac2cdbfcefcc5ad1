package dev.basalt.planner.optimizer.simplify;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.check.LiteralValues;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** Casts that keep every value and its order, and the way back for a constant. */
final class ExactCasts {
  /**
   * The greatest value of a type that is at most some constant.
   *
   * @param value null if the constant lies outside the type's range
   * @param aboveAll in that case, on which side
   */
  record Floor(@Nullable Literal value, boolean exact, boolean aboveAll) {}

  private ExactCasts() {}

  static Expr strip(Expr expr) {
    return expr instanceof Expr.Cast cast && isExact(cast) ? strip(cast.operand()) : expr;
  }

  private static boolean isExact(Expr.Cast cast) {
    DataType from = cast.operand().type();
    DataType to = cast.type();
    if (from.kind() == TypeKind.DATE) {
      return to.kind() == TypeKind.TIMESTAMP;
    }
    if (from.isInteger() && to.kind() == TypeKind.DOUBLE) {
      return from.kind() != TypeKind.BIGINT;
    }
    if (from.isInteger() && to.isInteger()) {
      return wholeDigits(from) <= wholeDigits(to);
    }
    // At the greatest precision, the cast that a comparison needs may overflow; none is better.
    return (from.isInteger() || from.isDecimal())
        && to.isDecimal()
        && from.scale() <= to.scale()
        && (wholeDigits(from) <= wholeDigits(to)
            || (to.precision() == DataType.MAX_PRECISION && !cast.orNull()));
  }

  private static int wholeDigits(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> 3;
      case SMALLINT -> 5;
      case INTEGER -> 10;
      case BIGINT -> 19;
      default -> type.precision() - type.scale();
    };
  }

  /** The constant's type must be comparable with this one, or the target of exact casts from it. */
  static Floor floor(Literal constant, DataType type) {
    Object value = constant.value();
    if (value == null || constant.type().equals(type)) {
      return new Floor(new Literal(type, value), true, false);
    }
    if (value instanceof LocalDateTime time) {
      boolean midnight = time.toLocalTime().equals(LocalTime.MIDNIGHT);
      return new Floor(new Literal(type, time.toLocalDate()), midnight, false);
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? floor(new BigDecimal(number), type)
          : new Floor(null, false, !(number < 0));
    }
    return floor(
        value instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) value, type);
  }

  private static Floor floor(BigDecimal number, DataType type) {
    BigDecimal floor = number.setScale(type.scale(), RoundingMode.FLOOR);
    boolean isLong = type.isInteger() && floor.unscaledValue().bitLength() < Long.SIZE;
    Object value = isLong ? Long.valueOf(floor.longValue()) : (Object) floor;
    return LiteralValues.fits(type, value)
        ? new Floor(new Literal(type, value), floor.compareTo(number) == 0, false)
        : new Floor(null, false, number.signum() > 0);
  }
}
