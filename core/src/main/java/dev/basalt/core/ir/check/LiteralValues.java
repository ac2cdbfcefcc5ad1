package dev.basalt.core.ir.check;

import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which Java objects are values of which types. */
public final class LiteralValues {
  private LiteralValues() {}

  /** Whether the object is of the type's class and within its range. */
  public static boolean fits(DataType type, @Nullable Object value) {
    if (value == null) {
      return true;
    }
    return switch (type.kind()) {
      case NULL -> false;
      case BOOLEAN -> value instanceof Boolean;
      case TINYINT -> value instanceof Long number && number == number.byteValue();
      case SMALLINT -> value instanceof Long number && number == number.shortValue();
      case INTEGER -> value instanceof Long number && number == number.intValue();
      case BIGINT -> value instanceof Long;
      case DECIMAL ->
          value instanceof BigDecimal number
              && number.scale() == type.scale()
              && number.precision() <= type.precision();
      case REAL, DOUBLE -> value instanceof Double;
      case VARCHAR -> value instanceof String;
      case VARBINARY -> value instanceof Binary;
      case TIME -> value instanceof LocalTime;
      case TIMESTAMP_TZ -> value instanceof Instant;
      case UUID -> value instanceof UUID;
      case DATE -> value instanceof LocalDate;
      case TIMESTAMP -> value instanceof LocalDateTime;
      case INTERVAL -> value instanceof Interval;
      case LIST, MAP ->
          value instanceof List<?> elements
              && elements.stream().allMatch(element -> fits(type.elementType(), element));
      case STRUCT ->
          value instanceof List<?> fields
              && fields.size() == type.fields().size()
              && IntStream.range(0, fields.size())
                  .allMatch(i -> fits(type.fields().get(i).type(), fields.get(i)));
    };
  }
}
