package dev.basalt.driver.api;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Values;
import dev.basalt.driver.session.Conversions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Casts values as INSERT does, but refuses where that would round one or drop part of it. */
final class ExactValues {
  private ExactValues() {}

  /** The value in another type, as one of the objects that {@link Values} lists. */
  static @Nullable Object convert(Literal given, DataType type, ZoneId zone) {
    Object value = given.value();
    if (value == null || given.type().equals(type)) {
      return value;
    }
    if (value instanceof BigDecimal number && type.isDecimal() && number.scale() <= type.scale()) {
      BigDecimal fitted = Digits.fit(number, type, RoundingMode.UNNECESSARY);
      if (fitted != null) {
        return fitted;
      }
    }
    // A double is the number that its digits show: 0.1 fits DECIMAL(38,30) with no stray tail.
    Literal source =
        value instanceof Double number && Double.isFinite(number) && type.isDecimal()
            ? Literal.text(ValueText.format(given.type(), value))
            : given;
    Literal converted =
        source.value() instanceof String text
            ? new Literal(type, ValueParser.parse(type, text, zone))
            : Conversions.cast(source, type, zone);
    if (!keeps(given, converted, zone)) {
      ErrorCode code =
          type.isNumeric() ? ErrorCode.NUMERIC_OUT_OF_RANGE : ErrorCode.INVALID_PARAMETER_VALUE;
      throw code.exception(
          "%s would be stored in %s as %s; round it first, or use a type that holds it"
              .formatted(shown(given, zone), type, shown(converted, zone)));
    }
    return converted.value();
  }

  private static String shown(Literal value, ZoneId zone) {
    return ValueText.quote(ValueText.format(value.type(), value.value(), zone));
  }

  private static boolean keeps(Literal given, Literal converted, ZoneId zone) {
    DataType type = converted.type();
    if (given.value() == null || type.isFloating() || type.kind() == TypeKind.VARCHAR) {
      return true;
    }
    if (given.value() instanceof List<?> before && converted.value() instanceof List<?> after) {
      return keepsMembers(given.type(), before, type, after, zone);
    }
    if (type.isNumeric() && !(given.value() instanceof Boolean)) {
      BigDecimal before = Digits.parse(ValueText.format(given.type(), given.value()), type);
      return before.compareTo(new BigDecimal(String.valueOf(converted.value()))) == 0;
    }
    if (given.value() instanceof String text) {
      // Read again in a type that keeps what this one might not.
      DataType finer = type.kind() == TypeKind.DATE ? DataType.TIMESTAMP : withTextLeaves(type);
      return finer.kind() == TypeKind.VARCHAR
          || keeps(new Literal(finer, ValueParser.parse(finer, text, zone)), converted, zone);
    }
    return Casts.exists(type, given.type())
        && Objects.equals(Conversions.cast(converted, given.type(), zone).value(), given.value());
  }

  private static DataType withTextLeaves(DataType type) {
    List<DataType.Field> fields =
        type.fields().stream()
            .map(field -> new DataType.Field(field.name(), withTextLeaves(field.type())))
            .toList();
    return type.isNested() ? new DataType(type.kind(), 0, 0, fields) : DataType.VARCHAR;
  }

  private static boolean keepsMembers(
      DataType from, List<?> before, DataType to, List<?> after, ZoneId zone) {
    boolean isStruct = from.kind() == TypeKind.STRUCT;
    boolean byName =
        isStruct && from.fields().stream().anyMatch(field -> to.fieldIndex(field.name()) >= 0);
    for (int i = 0; i < before.size(); i++) {
      int place = byName ? to.fieldIndex(from.fields().get(i).name()) : i;
      if (place < 0 || place >= after.size()) {
        return false;
      }
      Literal given = new Literal(from.fields().get(isStruct ? i : 0).type(), before.get(i));
      Literal converted =
          new Literal(to.fields().get(isStruct ? place : 0).type(), after.get(place));
      if (!keeps(given, converted, zone)) {
        return false;
      }
    }
    return true;
  }
}
