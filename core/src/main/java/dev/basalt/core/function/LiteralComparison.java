package dev.basalt.core.function;

import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * Restates a comparison with a literal in the other side's own type. That saves a cast for each
 * row, and lets a scan test its stored values and their statistics directly.
 */
final class LiteralComparison {
  private LiteralComparison() {}

  /** An equivalent of {@code operand comparison literal} that casts nothing, or null. */
  static Expr.@Nullable Compare narrow(Comparison comparison, Expr operand, Literal literal) {
    if (operand instanceof Expr.Cast cast && keepsOrderExactly(cast, literal)) {
      Expr.Compare uncast = narrow(comparison, cast.operand(), literal);
      if (uncast != null) {
        return uncast;
      }
    }
    DataType type = operand.type();
    if (literal.value() instanceof LocalDateTime timestamp && type.kind() == TypeKind.DATE) {
      Literal day = new Literal(type, timestamp.toLocalDate());
      return withFloor(
          comparison, operand, day, timestamp.toLocalTime().equals(LocalTime.MIDNIGHT));
    }
    BigDecimal number = Literals.number(literal);
    if (number == null || !Coercion.isExact(type)) {
      return null;
    }
    BigDecimal floor = Digits.fit(number, type, RoundingMode.FLOOR);
    Literal bound = floor == null ? null : Literals.exactly(floor, type);
    if (floor == null || bound == null) {
      return null;
    }
    boolean exact = floor.compareTo(number) == 0;
    // The double nearest to 0.1 must equal a decimal 0.1, which only comparing as doubles gives.
    return exact || !literal.type().isFloating()
        ? withFloor(comparison, operand, bound, exact)
        : null;
  }

  private static boolean keepsOrderExactly(Expr.Cast cast, Literal literal) {
    DataType from = cast.operand().type();
    DataType to = cast.type();
    if (from.kind() == TypeKind.DATE) {
      return to.kind() == TypeKind.TIMESTAMP;
    }
    return Coercion.isExact(from)
        && Coercion.isExact(to)
        && !literal.type().isFloating()
        && to.scale() >= from.scale()
        && !Casts.canFail(from, to);
  }

  /** No value of the type lies between an inexact literal and its floor. */
  private static Expr.@Nullable Compare withFloor(
      Comparison comparison, Expr operand, Literal floor, boolean exact) {
    if (exact) {
      return new Expr.Compare(comparison, operand, floor);
    }
    return switch (comparison) {
      case LESS, LESS_OR_EQUAL -> new Expr.Compare(Comparison.LESS_OR_EQUAL, operand, floor);
      case GREATER, GREATER_OR_EQUAL -> new Expr.Compare(Comparison.GREATER, operand, floor);
      case EQUAL, NOT_EQUAL, NOT_DISTINCT, DISTINCT -> null;
    };
  }
}
