package dev.basalt.driver.session;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Conversions of single values, for parameters and getters. */
public final class Conversions {
  // Longer text is no number of ours, and BigDecimal would take quadratic time over it.
  private static final int MAX_NUMBER_LENGTH = 2_000;

  private Conversions() {}

  /** As SQL's CAST in the JVM's time zone. */
  public static Literal cast(Literal value, DataType type) {
    return cast(value, type, ZoneId.systemDefault());
  }

  /** As SQL's CAST. */
  public static Literal cast(Literal value, DataType type, ZoneId zone) {
    DataType own = value.type();
    if (own.equals(type)) {
      return value;
    }
    boolean sameClass =
        (own.isInteger() && type.isInteger()) || (own.isDecimal() && type.isDecimal());
    // A batch's commonest casts only widen, and need no evaluator for each value.
    return (sameClass && Casts.kernel(own, type) instanceof Kernel.Identity)
        ? new Literal(type, value.value())
        : Evaluator.constant(
            new ExecutionTime(Instant.EPOCH, zone).bind(Casts.explicit(value, type, false)));
  }

  /** The same value in another type, or null if that type has no such value. */
  static @Nullable Literal exactly(Literal value, DataType type, ZoneId zone) {
    try {
      Literal converted = cast(value, type, zone);
      return Objects.equals(cast(converted, value.type(), zone).value(), value.value())
          ? converted
          : null;
    } catch (BasaltException e) {
      if (e.isDataError()) {
        return null;
      }
      throw e;
    }
  }

  /** A decimal in the narrowest type that keeps its scale. Fails with 22003 past 38 digits. */
  public static Literal decimal(BigDecimal value) {
    BigDecimal fitted = digits(value) > DataType.MAX_PRECISION ? value.stripTrailingZeros() : value;
    if (digits(fitted) > DataType.MAX_PRECISION) {
      throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
          "%s has more than the %s digits that a DECIMAL holds. Round it, or bind a double"
              .formatted(value, DataType.MAX_PRECISION));
    }
    int scale = Math.max(0, fitted.scale());
    return new Literal(DataType.decimal((int) digits(fitted), scale), fitted.setScale(scale));
  }

  private static long digits(BigDecimal value) {
    return Math.max(0, (long) value.precision() - value.scale()) + Math.max(0, value.scale());
  }

  /** The number that the text spells, or null if it spells none. */
  public static @Nullable BigDecimal number(String text) {
    try {
      return text.length() > MAX_NUMBER_LENGTH ? null : new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /**
   * What the text spells to its last digit, where a cast to the type might round it: a decimal for
   * an exact number, and a timestamp for a date. Otherwise null.
   */
  static @Nullable Literal spelt(String text, DataType type) {
    if (type.isInteger() || type.isDecimal()) {
      BigDecimal number = number(text);
      return number == null ? null : decimal(number);
    }
    if (type.kind() == TypeKind.DATE) {
      Literal moment =
          Evaluator.constant(new Expr.Cast(Literal.text(text), DataType.TIMESTAMP, true));
      return moment.value() == null ? null : moment;
    }
    return null;
  }
}
