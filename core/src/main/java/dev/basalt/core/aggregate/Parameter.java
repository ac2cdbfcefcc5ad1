package dev.basalt.core.aggregate;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** What a function takes in one position: one type, or a family whose member the argument picks. */
enum Parameter {
  ANY("T"),
  /** Converted, with the first argument, to their common type. */
  LIKE_FIRST("T"),
  /** Any value, whose type has no bearing on the result's. */
  KEY("any"),
  /** Any value, cast to VARCHAR. */
  PRINTED("any"),
  BOOLEAN("BOOLEAN"),
  INTEGER("integer"),
  BIGINT("BIGINT"),
  NUMBER("number"),
  /** A decimal or floating-point number, which keeps its type. */
  FRACTIONAL("DECIMAL or floating"),
  DOUBLE("DOUBLE"),
  DOUBLES("DOUBLE[]"),
  VARCHAR("VARCHAR"),
  INTERVAL("INTERVAL"),
  /** A date, time, timestamp or interval. A DATE becomes a TIMESTAMP. */
  TEMPORAL("temporal");

  private final String label;

  Parameter(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** The type that the argument is cast to, or null if it does not belong here. */
  @Nullable DataType target(Expr argument) {
    DataType type = argument.type();
    boolean isNull = type.equals(DataType.NULL);
    boolean untyped = isNull || (argument instanceof Literal && type.equals(DataType.VARCHAR));
    return switch (this) {
      case ANY, LIKE_FIRST, KEY -> type;
      case PRINTED -> DataType.VARCHAR;
      case BOOLEAN -> when(untyped || type.equals(DataType.BOOLEAN), DataType.BOOLEAN);
      case INTEGER -> isNull ? DataType.INTEGER : when(type.isInteger(), type);
      case BIGINT -> when(untyped || type.isInteger(), DataType.BIGINT);
      case NUMBER -> isNull ? DataType.INTEGER : when(type.isNumeric(), type);
      case FRACTIONAL -> when(type.isDecimal() || type.isFloating(), type);
      case DOUBLE -> when(isNull || type.isNumeric(), DataType.DOUBLE);
      case DOUBLES ->
          when(
              type.kind() == TypeKind.LIST
                  && (type.elementType().isNumeric() || type.elementType().equals(DataType.NULL)),
              DataType.list(DataType.DOUBLE));
      case VARCHAR -> when(isNull || type.equals(DataType.VARCHAR), DataType.VARCHAR);
      case INTERVAL -> when(type.equals(DataType.INTERVAL), type);
      case TEMPORAL ->
          type.equals(DataType.DATE) ? DataType.TIMESTAMP : when(isTemporal(type), type);
    };
  }

  static boolean isTemporal(DataType type) {
    return switch (type.kind()) {
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ, INTERVAL -> true;
      default -> false;
    };
  }

  private static @Nullable DataType when(boolean fits, DataType type) {
    return fits ? type : null;
  }
}
