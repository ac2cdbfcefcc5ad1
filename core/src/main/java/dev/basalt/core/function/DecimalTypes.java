package dev.basalt.core.function;

import static dev.basalt.core.type.DataType.MAX_PRECISION;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;

/**
 * The types of decimal results. The scale is always exact. The precision stops at 38, and an
 * operation whose type was cut short there checks each result.
 */
final class DecimalTypes {
  private DecimalTypes() {}

  /** The most digits that an integer or decimal type has before the point. */
  static int wholeDigits(DataType type) {
    return switch (type.kind()) {
      case NULL -> 1;
      case TINYINT -> 3;
      case SMALLINT -> 5;
      case INTEGER -> 10;
      case BIGINT -> 19;
      default -> type.precision() - type.scale();
    };
  }

  static DataType capped(int wholeDigits, int scale) {
    return DataType.decimal(Math.min(MAX_PRECISION, wholeDigits + scale), scale);
  }

  static DataType atScale(DataType type, int scale) {
    return capped(wholeDigits(type), scale);
  }

  static DataType common(DataType left, DataType right) {
    return capped(
        Math.max(wholeDigits(left), wholeDigits(right)), Math.max(left.scale(), right.scale()));
  }

  static DataType sum(DataType left, DataType right) {
    DataType common = common(left, right);
    return capped(wholeDigits(common) + 1, common.scale());
  }

  static DataType product(DataType left, DataType right) {
    int scale = left.scale() + right.scale();
    if (scale > MAX_PRECISION) {
      throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
          "%s * %s needs %d digits after the point, and DECIMAL holds %d; cast an operand to a smaller scale or to DOUBLE"
              .formatted(left, right, scale, MAX_PRECISION));
    }
    return capped(wholeDigits(left) + wholeDigits(right), scale);
  }
}
