package dev.basalt.core.type;

import dev.basalt.core.error.ErrorCode;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A SQL type. Precision and scale are zero except in a decimal. The fields are a struct's members
 * or a list's or map's one element. Whether a value may be NULL is no part of its type.
 */
public record DataType(TypeKind kind, int precision, int scale, List<Field> fields) {
  public static final int MAX_PRECISION = 38;

  /** The most decimal digits that always fit in a long. */
  public static final int MAX_LONG_PRECISION = 18;

  public static final DataType NULL = of(TypeKind.NULL);
  public static final DataType BOOLEAN = of(TypeKind.BOOLEAN);
  public static final DataType TINYINT = of(TypeKind.TINYINT);
  public static final DataType SMALLINT = of(TypeKind.SMALLINT);
  public static final DataType INTEGER = of(TypeKind.INTEGER);
  public static final DataType BIGINT = of(TypeKind.BIGINT);
  public static final DataType REAL = of(TypeKind.REAL);
  public static final DataType DOUBLE = of(TypeKind.DOUBLE);
  public static final DataType VARCHAR = of(TypeKind.VARCHAR);
  public static final DataType VARBINARY = of(TypeKind.VARBINARY);
  public static final DataType DATE = of(TypeKind.DATE);
  public static final DataType TIME = of(TypeKind.TIME);
  public static final DataType TIMESTAMP = of(TypeKind.TIMESTAMP);
  public static final DataType TIMESTAMP_TZ = of(TypeKind.TIMESTAMP_TZ);
  public static final DataType INTERVAL = of(TypeKind.INTERVAL);
  public static final DataType UUID = of(TypeKind.UUID);

  /** A member of a nested type. */
  public record Field(String name, DataType type) {}

  public DataType {
    fields = List.copyOf(fields);
    if (kind == TypeKind.DECIMAL
        && (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision)) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "DECIMAL(%d,%d) is not a type: the precision must be 1 to %d, and the scale 0 to the precision"
              .formatted(precision, scale, MAX_PRECISION));
    }
  }

  private static DataType of(TypeKind kind) {
    return new DataType(kind, 0, 0, List.of());
  }

  public static DataType decimal(int precision, int scale) {
    return new DataType(TypeKind.DECIMAL, precision, scale, List.of());
  }

  public static DataType list(DataType element) {
    return new DataType(TypeKind.LIST, 0, 0, List.of(new Field("element", element)));
  }

  public static DataType struct(List<Field> fields) {
    return new DataType(TypeKind.STRUCT, 0, 0, fields);
  }

  public static DataType map(DataType key, DataType value) {
    DataType entry = struct(List.of(new Field("key", key), new Field("value", value)));
    return new DataType(TypeKind.MAP, 0, 0, List.of(new Field("element", entry)));
  }

  public TypeKind.Layout layout() {
    return kind.layout();
  }

  /** A list's element, or a map's struct of a key and a value. */
  public DataType elementType() {
    return fields.get(0).type();
  }

  public DataType keyType() {
    return elementType().fields().get(0).type();
  }

  public DataType valueType() {
    return elementType().fields().get(1).type();
  }

  /** The position of the struct's field with this name, in any case, or -1. */
  public int fieldIndex(String name) {
    for (int i = 0; i < fields.size() && !name.isEmpty(); i++) {
      if (fields.get(i).name().equalsIgnoreCase(name)) {
        return i;
      }
    }
    return -1;
  }

  public boolean isNested() {
    return kind == TypeKind.LIST || kind == TypeKind.MAP || kind == TypeKind.STRUCT;
  }

  /** Whether the type is of this kind, or holds one that is at any depth. */
  public boolean contains(TypeKind wanted) {
    for (Field field : fields) {
      if (field.type().contains(wanted)) {
        return true;
      }
    }
    return kind == wanted;
  }

  public boolean isInteger() {
    return kind == TypeKind.TINYINT
        || kind == TypeKind.SMALLINT
        || kind == TypeKind.INTEGER
        || kind == TypeKind.BIGINT;
  }

  public boolean isDecimal() {
    return kind == TypeKind.DECIMAL;
  }

  public boolean isFloating() {
    return layout() == TypeKind.Layout.DOUBLE;
  }

  public boolean isNumeric() {
    return isInteger() || isDecimal() || isFloating();
  }

  /** Whether some values of the type need more than 64 bits. */
  public boolean mayBeWide() {
    return precision > MAX_LONG_PRECISION || kind == TypeKind.UUID;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case DECIMAL -> "DECIMAL(" + precision + "," + scale + ")";
      case TIMESTAMP_TZ -> "TIMESTAMP WITH TIME ZONE";
      case LIST -> elementType() + "[]";
      case MAP -> "MAP(" + keyType() + ", " + valueType() + ")";
      case STRUCT ->
          fields.stream()
              .map(field -> field.name() + " " + field.type())
              .collect(Collectors.joining(", ", "STRUCT(", ")"));
      default -> kind.name();
    };
  }
}
