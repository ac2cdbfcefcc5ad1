package dev.basalt.core.function;

import static dev.basalt.core.type.DataType.MAX_PRECISION;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and converts the literals among a call's or a comparison's operands. */
public final class Literals {
  private Literals() {}

  /** Whether the expression takes its type from its surroundings: a bare NULL or a text literal. */
  static boolean isUntyped(Expr expr) {
    TypeKind kind = expr.type().kind();
    return kind == TypeKind.NULL || (kind == TypeKind.VARCHAR && expr instanceof Literal);
  }

  /** The value of a text literal; null for NULL and for any other expression. */
  public static @Nullable String text(Expr expr) {
    return expr instanceof Literal literal && literal.value() instanceof String text ? text : null;
  }

  /** The value of an integer literal; null for NULL and for any other expression. */
  public static @Nullable Long integer(Expr expr) {
    return expr instanceof Literal literal && literal.value() instanceof Long value ? value : null;
  }

  /** The exact value of a finite numeric literal; null for any other expression. */
  static @Nullable BigDecimal number(Expr expr) {
    Object value = expr instanceof Literal literal ? literal.value() : null;
    if (value instanceof Long integer) {
      return BigDecimal.valueOf(integer);
    }
    if (value instanceof Double floating) {
      return Double.isFinite(floating) ? new BigDecimal(floating) : null;
    }
    return value instanceof BigDecimal decimal ? decimal : null;
  }

  /** The number as a literal of an integer or decimal type, or null if that would change it. */
  static @Nullable Literal exactly(BigDecimal number, DataType type) {
    BigDecimal fitted = Digits.fit(number, type, RoundingMode.DOWN);
    if (fitted == null || fitted.compareTo(number) != 0) {
      return null;
    }
    return type.isDecimal() ? new Literal(type, fitted) : new Literal(type, fitted.longValue());
  }

  /** Reads a text literal as the given exact type if it fits, or else as one that loses nothing. */
  static Literal asNumber(Expr literal, DataType preferred) {
    String text = Objects.requireNonNull(text(literal));
    BigDecimal number = Digits.parse(text, preferred);
    Literal exact = exactly(number, preferred);
    if (exact == null) {
      exact = exactly(number, DataType.BIGINT);
    }
    int scale = Math.max(number.scale(), 0);
    int precision = Math.max(number.precision() - number.scale(), 0) + scale;
    if (exact == null && precision <= MAX_PRECISION) {
      exact = exactly(number, DataType.decimal(precision, scale));
    }
    if (exact == null) {
      throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
          ValueText.quote(text) + " has more digits than DECIMAL holds; cast it to DOUBLE");
    }
    return exact;
  }

  /**
   * Does an implicit cast now, so that plans hold plain constants. Text that is not a value of the
   * type is an error. Null leaves the cast to run time.
   */
  static @Nullable Literal convert(Literal literal, DataType type) {
    Object value = literal.value();
    if (value == null) {
      return Literal.nullOf(type);
    }
    if (value instanceof String text) {
      return type.contains(TypeKind.TIMESTAMP_TZ)
          ? null
          : new Literal(type, ValueParser.parse(type, text));
    }
    if (value instanceof LocalDate date && type.equals(DataType.TIMESTAMP)) {
      return new Literal(type, date.atStartOfDay());
    }
    if (value instanceof Number number && type.isFloating()) {
      return new Literal(
          type, type.equals(DataType.REAL) ? (double) number.floatValue() : number.doubleValue());
    }
    BigDecimal number = number(literal);
    return number != null && type.isNumeric() ? exactly(number, type) : null;
  }
}
