package dev.basalt.core.function;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;

/** The kernels' errors, built here so that the kernels stay small enough to inline. */
public final class DataErrors {
  private DataErrors() {}

  public static BasaltException divisionByZero() {
    return ErrorCode.DIVISION_BY_ZERO.exception(
        "Division by zero; write NULLIF(divisor, 0) to get NULL instead");
  }

  static BasaltException overflow(long left, String operator, long right, DataType type) {
    return overflow(left + " " + operator + " " + right, type);
  }

  static BasaltException overflow(double left, String operator, double right, DataType type) {
    return overflow(
        ValueText.format(type, left) + " " + operator + " " + ValueText.format(type, right), type);
  }

  static BasaltException overflow(String function, long argument, DataType type) {
    return overflow(function + "(" + argument + ")", type);
  }

  public static BasaltException overflow(String operation, DataType type) {
    String remedy =
        switch (type.kind()) {
          case TINYINT, SMALLINT, INTEGER -> "cast an operand to BIGINT";
          case BIGINT -> "cast an operand to DECIMAL(38,0)";
          case DOUBLE -> "scale the operands down";
          default -> "cast an operand to DOUBLE";
        };
    return ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
        operation + " is out of range for " + type + "; " + remedy);
  }

  static BasaltException doesNotFit(long unscaled, DataType from, DataType to) {
    return doesNotFit(Int128.of(unscaled), from, to);
  }

  static BasaltException doesNotFit(Int128 unscaled, DataType from, DataType to) {
    return doesNotFit(unscaled.toDecimal(from.scale()).toPlainString(), to);
  }

  static BasaltException doesNotFit(double value, DataType from, DataType to) {
    return doesNotFit(ValueText.format(from, value), to);
  }

  private static BasaltException doesNotFit(String value, DataType type) {
    return ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
        value + " is out of range for " + type + "; use a wider type, or TRY_CAST to get NULL");
  }

  public static BasaltException undefined(ErrorCode code, String what, double value) {
    return code.exception(
        "%s of %s is undefined; leave such rows out with CASE or WHERE"
            .formatted(what, ValueText.format(DataType.DOUBLE, value)));
  }
}
