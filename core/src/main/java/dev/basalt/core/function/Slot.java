package dev.basalt.core.function;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A parameter or result in a signature: one type, or a family whose member the arguments pick. */
public enum Slot {
  BOOLEAN(DataType.BOOLEAN),
  TINYINT(DataType.TINYINT),
  BIGINT(DataType.BIGINT),
  DOUBLE(DataType.DOUBLE),
  VARCHAR(DataType.VARCHAR),
  VARBINARY(DataType.VARBINARY),
  DATE(DataType.DATE),
  TIME(DataType.TIME),
  TIMESTAMP(DataType.TIMESTAMP),
  TIMESTAMP_TZ(DataType.TIMESTAMP_TZ),
  INTERVAL(DataType.INTERVAL),
  UUID(DataType.UUID),
  INTEGER(DataType.INTEGER),
  TEXT_LIST(DataType.list(DataType.VARCHAR)),
  DOUBLE_LIST(DataType.list(DataType.DOUBLE)),
  BIGINT_LIST(DataType.list(DataType.BIGINT)),

  /** A text literal, on whose value the result's type may depend. */
  CONSTANT_TEXT("constant VARCHAR"),

  /** Any value, as it is. */
  ANY("any"),

  /** A list of the common type of all such lists' elements and all {@link #ELEMENT} arguments. */
  LIST("T[]"),

  /** A value of the type that the {@link #LIST} arguments hold. */
  ELEMENT("T"),

  /** Any list, as it is. */
  ANY_LIST("any[]"),

  /** A map whose keys have the common type of its own and the {@link #KEY} arguments. */
  MAP("MAP(K, V)"),

  /** A value of the type of the {@link #MAP} argument's keys. */
  KEY("K"),

  /** Any struct, as it is. */
  STRUCT("STRUCT"),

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

  public String label() {
    return label;
  }

  boolean takesExactNumbersOnly() {
    return switch (this) {
      case TINYINT, INTEGER, BIGINT, CONSTANT_INTEGER, ANY_INTEGER, DECIMAL, ALIGNED_DECIMAL ->
          true;
      default -> false;
    };
  }

  /** Whether a text literal stays text here, and is not read as a value of some other type. */
  boolean keepsText() {
    return this == ANY || this == ELEMENT || this == KEY;
  }

  boolean isNested() {
    return this == LIST || this == ANY_LIST || this == MAP || this == STRUCT;
  }

  /** The type that an argument here brings to those in the other slot, or null if none. */
  @Nullable DataType sharedWith(Slot other, DataType argument) {
    if (this == LIST && (other == LIST || other == ELEMENT)) {
      return argument.kind() == TypeKind.LIST ? argument.elementType() : DataType.NULL;
    }
    if (this == MAP && (other == MAP || other == KEY)) {
      return argument.kind() == TypeKind.MAP ? argument.keyType() : DataType.NULL;
    }
    boolean isMember = (this == ELEMENT && other == LIST) || (this == KEY && other == MAP);
    return this == other || isMember ? argument : null;
  }

  /** How far a type is from the slot: 0 if it belongs there, and more the more a cast changes. */
  int cost(DataType type) {
    if (type.equals(fixedType)) {
      return 0;
    }
    return switch (this) {
      case TIMESTAMP_TZ -> TIMESTAMP.cost(type) == NO_FIT ? NO_FIT : 2;
      case BIGINT -> type.isInteger() ? 1 : NO_FIT;
      case DOUBLE -> type.isNumeric() ? 2 : NO_FIT;
      case TIMESTAMP -> type.equals(DataType.DATE) ? 1 : NO_FIT;
      case CONSTANT_INTEGER -> type.equals(DataType.INTEGER) ? 0 : NO_FIT;
      case PRINTED -> type.equals(DataType.VARCHAR) ? 0 : 3;
      case ANY_INTEGER -> type.isInteger() ? 0 : NO_FIT;
      case FLOATING -> type.isFloating() ? 0 : type.isNumeric() ? 2 : NO_FIT;
      case DECIMAL, ALIGNED_DECIMAL -> type.isDecimal() ? 0 : type.isInteger() ? 1 : NO_FIT;
      case CONSTANT_TEXT -> type.equals(DataType.VARCHAR) ? 0 : NO_FIT;
      case MAP -> type.kind() == TypeKind.MAP ? 0 : NO_FIT;
      case LIST, ANY_LIST -> type.kind() == TypeKind.LIST ? 0 : NO_FIT;
      case STRUCT -> type.kind() == TypeKind.STRUCT ? 0 : NO_FIT;
      case DOUBLE_LIST ->
          type.kind() == TypeKind.LIST && type.elementType().isNumeric() ? 2 : NO_FIT;
      case TEXT_LIST -> type.kind() == TypeKind.LIST ? 3 : NO_FIT;
      case COMMON, ANY, ELEMENT, KEY -> 0;
      default -> NO_FIT;
    };
  }

  /**
   * The type that an argument is cast to. An argument that has no type yet counts as type NULL.
   *
   * @param peers what each argument, this one included, {@linkplain #sharedWith shares} with the
   *     slot
   */
  DataType target(DataType argument, List<DataType> peers) {
    return switch (this) {
      case CONSTANT_INTEGER -> DataType.INTEGER;
      case PRINTED, CONSTANT_TEXT -> DataType.VARCHAR;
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
      case ANY_LIST -> argument.kind() == TypeKind.LIST ? argument : DataType.list(DataType.NULL);
      case MAP ->
          DataType.map(
              Coercion.commonType(peers),
              argument.kind() == TypeKind.MAP ? argument.valueType() : DataType.NULL);
      case COMMON, ELEMENT, KEY -> Coercion.commonType(peers);
      case LIST -> DataType.list(Coercion.commonType(peers));
      case ANY, STRUCT -> argument;
      default -> Objects.requireNonNull(fixedType);
    };
  }
}
