package dev.basalt.storage.file;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The one rule by which two types of a column, from two files or two values, become one. */
public final class Widening {
  private static final Set<DataType> DATED =
      Set.of(DataType.DATE, DataType.TIMESTAMP, DataType.TIMESTAMP_TZ);

  private Widening() {}

  /**
   * The narrowest type that holds the values of both, which is VARCHAR if no other does. An exact
   * number with a floating one gives DOUBLE: see {@link #fitsDouble} for the values that forbid it.
   */
  public static DataType of(DataType first, DataType second) {
    if (first.equals(second) || second.kind() == TypeKind.NULL) {
      return first;
    }
    if (first.kind() == TypeKind.NULL) {
      return second;
    }
    if (first.isNumeric() && second.isNumeric()) {
      return number(first, second);
    }
    if (first.isNested() && first.kind() == second.kind()) {
      return nested(first, second);
    }
    Set<DataType> both = Set.of(first, second);
    if (DATED.containsAll(both)) {
      return both.contains(DataType.TIMESTAMP_TZ) ? DataType.TIMESTAMP_TZ : DataType.TIMESTAMP;
    }
    return both.equals(Set.of(DataType.VARCHAR, DataType.VARBINARY))
        ? DataType.VARBINARY
        : DataType.VARCHAR;
  }

  /** Whether the nearest DOUBLE is the number, or reads back as its digits. */
  public static boolean fitsDouble(BigDecimal number) {
    double nearest = number.doubleValue();
    return Double.isFinite(nearest)
        && (BigDecimal.valueOf(nearest).compareTo(number) == 0
            || new BigDecimal(nearest).compareTo(number) == 0
            || (number.stripTrailingZeros().precision() <= 15
                && Math.abs(nearest) >= Double.MIN_NORMAL));
  }

  /** The type with VARCHAR wherever no value showed one. */
  public static DataType settled(DataType type) {
    if (type.kind() == TypeKind.NULL) {
      return DataType.VARCHAR;
    }
    List<DataType.Field> fields =
        type.fields().stream()
            .map(field -> new DataType.Field(field.name(), settled(field.type())))
            .toList();
    return new DataType(type.kind(), type.precision(), type.scale(), fields);
  }

  private static DataType number(DataType first, DataType second) {
    if (first.isFloating() || second.isFloating()) {
      return DataType.DOUBLE;
    }
    if (first.isInteger() && second.isInteger()) {
      return wholeDigits(first) > wholeDigits(second) ? first : second;
    }
    int scale = Math.max(first.scale(), second.scale());
    int precision = Math.max(wholeDigits(first), wholeDigits(second)) + scale;
    return precision > DataType.MAX_PRECISION
        ? DataType.VARCHAR
        : DataType.decimal(precision, scale);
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

  private static DataType nested(DataType first, DataType second) {
    List<DataType.Field> fields = new ArrayList<>(first.fields());
    for (int i = 0; i < second.fields().size(); i++) {
      DataType.Field field = second.fields().get(i);
      int match = matchingField(first, field, i);
      if (match < 0) {
        fields.add(field);
      } else {
        DataType.Field known = fields.get(match);
        fields.set(match, new DataType.Field(known.name(), of(known.type(), field.type())));
      }
    }
    return new DataType(first.kind(), 0, 0, fields);
  }

  /** The position in a type of another's field: by name, or by position if it has none; or -1. */
  public static int matchingField(DataType type, DataType.Field field, int position) {
    boolean inPlace =
        position < type.fields().size() && type.fields().get(position).name().equals(field.name());
    return inPlace ? position : type.fieldIndex(field.name());
  }
}
