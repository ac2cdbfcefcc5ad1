package dev.basalt.core.function;

import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A parameter or result in a signature: one type, or a family whose member the arguments pick. */
enum Slot {
  BOOLEAN(DataType.BOOLEAN),
  TINYINT(DataType.TINYINT),
  BIGINT(DataType.BIGINT),
  DOUBLE(DataType.DOUBLE),
  VARCHAR(DataType.VARCHAR),
  DATE(DataType.DATE),
  TIMESTAMP(DataType.TIMESTAMP),
  INTERVAL(DataType.INTERVAL),

  /**
   * An INTEGER literal, on whose value the result's type may depend. Declare a BIGINT overload
   * beside it: other arguments are cast to that one, and stay with it if they become literals.
   */
  CONSTANT_INTEGER("constant INTEGER"),

  /** Any value, cast to VARCHAR. */
  PRINTED("any"),

  /** The widest integer type among the arguments in such slots. */
  ANY_INTEGER("integer"),

  /** REAL if one of the arguments in such slots is REAL and none is DOUBLE, or else DOUBLE. */
  FLOATING("floating"),

  /** A decimal that keeps its own precision and scale. */
  DECIMAL("DECIMAL"),

  /** A decimal at the largest scale among the arguments in such slots. */
  ALIGNED_DECIMAL("DECIMAL"),

  /** The common type of the arguments. A signature that starts with it has no other slot. */
  COMMON("T");

  /** The cost of an argument that no implicit cast fits to the slot. */
  static final int NO_FIT = 1_000_000;

  @SuppressWarnings("ImmutableEnumChecker") // DataType is immutable, but is not annotated so.
  private final @Nullable DataType fixedType;

  private final String label;

  Slot(DataType fixedType) {
    this.fixedType = fixedType;
    this.label = fixedType.toString();
  }

  Slot(String label) {
    this.fixedType = null;
    this.label = label;
  }

  @Nullable DataType fixedType() {
    return fixedType;
  }

  String label() {
    return label;
  }

  boolean takesExactNumbersOnly() {
    return switch (this) {
      case TINYINT, BIGINT, CONSTANT_INTEGER, ANY_INTEGER, DECIMAL, ALIGNED_DECIMAL -> true;
      default -> false;
    };
  }

  /** How far a type is from the slot: 0 if it belongs there, and more the more a cast changes. */
  int cost(DataType type) {
    if (type.equals(fixedType)) {
      return 0;
    }
    return switch (this) {
      case BOOLEAN, TINYINT, VARCHAR, DATE, INTERVAL -> NO_FIT;
      case BIGINT -> type.isInteger() ? 1 : NO_FIT;
      case DOUBLE -> type.isNumeric() ? 2 : NO_FIT;
      case TIMESTAMP -> type.equals(DataType.DATE) ? 1 : NO_FIT;
      case CONSTANT_INTEGER -> type.equals(DataType.INTEGER) ? 0 : NO_FIT;
      case PRINTED -> type.equals(DataType.VARCHAR) ? 0 : 3;
      case ANY_INTEGER -> type.isInteger() ? 0 : NO_FIT;
      case FLOATING -> type.isFloating() ? 0 : type.isNumeric() ? 2 : NO_FIT;
      case DECIMAL, ALIGNED_DECIMAL -> type.isDecimal() ? 0 : type.isInteger() ? 1 : NO_FIT;
      case COMMON -> 0;
    };
  }

  /**
   * The type that an argument is cast to. An argument that has no type yet counts as type NULL.
   *
   * @param peers the types of all the arguments in such slots, this one included
   */
  DataType target(DataType argument, List<DataType> peers) {
    return switch (this) {
      case BOOLEAN, TINYINT, BIGINT, DOUBLE, VARCHAR, DATE, TIMESTAMP, INTERVAL ->
          Objects.requireNonNull(fixedType);
      case CONSTANT_INTEGER -> DataType.INTEGER;
      case PRINTED -> DataType.VARCHAR;
      case ANY_INTEGER -> {
        DataType widest = Coercion.commonType(peers);
        yield widest.equals(DataType.NULL) ? DataType.INTEGER : widest;
      }
      case FLOATING ->
          peers.contains(DataType.REAL) && !peers.contains(DataType.DOUBLE)
              ? DataType.REAL
              : DataType.DOUBLE;
      case DECIMAL -> DecimalTypes.atScale(argument, argument.scale());
      case ALIGNED_DECIMAL -> {
        int scale = 0;
        for (DataType peer : peers) {
          scale = Math.max(scale, peer.scale());
        }
        yield DecimalTypes.atScale(argument, scale);
      }
      case COMMON -> Coercion.commonType(peers);
    };
  }
}
