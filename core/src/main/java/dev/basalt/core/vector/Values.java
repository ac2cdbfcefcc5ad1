package dev.basalt.core.vector;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Moves single values between vectors and Java objects: Boolean, Long for every integer type,
 * BigDecimal at the type's scale, Double for REAL too, String, Binary, LocalDate, LocalTime,
 * LocalDateTime, Instant, Interval, UUID, and List for lists, structs and maps, whose entries are
 * lists of a key and a value. Literals and statistics hold the same objects.
 */
public final class Values {
  private static final long MICROS_PER_SECOND = 1_000_000;

  private Values() {}

  public static @Nullable Object get(DataType type, Vector vector, int row) {
    if (vector.isNull(row)) {
      return null;
    }
    return switch (type.kind()) {
      case NULL -> null;
      case BOOLEAN -> ((LongVector) vector).get(row) != 0;
      case TINYINT, SMALLINT, INTEGER, BIGINT -> ((LongVector) vector).get(row);
      case DECIMAL -> decimal((LongVector) vector, row, type.scale());
      case REAL, DOUBLE -> ((DoubleVector) vector).get(row);
      case VARCHAR -> ((BytesVector) vector).getString(row);
      case VARBINARY -> binary((BytesVector) vector, row);
      case TIME -> LocalTime.ofNanoOfDay(((LongVector) vector).get(row) * 1000);
      case TIMESTAMP_TZ -> timestamp(((LongVector) vector).get(row)).toInstant(ZoneOffset.UTC);
      case UUID -> uuid((LongVector) vector, row);
      case DATE -> LocalDate.ofEpochDay(((LongVector) vector).get(row));
      case TIMESTAMP -> timestamp(((LongVector) vector).get(row));
      case INTERVAL -> ((IntervalVector) vector).get(row);
      case LIST, MAP -> list(type, (ListVector) vector, row);
      case STRUCT -> struct(type, (StructVector) vector, row);
    };
  }

  /** Appends a value that is already of the type and within its range. */
  public static void append(DataType type, @Nullable Object value, Vector vector) {
    if (value == null) {
      vector.appendNull();
      return;
    }
    switch (type.kind()) {
      case NULL -> throw new IllegalArgumentException("Type NULL has no value " + value);
      case BOOLEAN -> ((LongVector) vector).append((Boolean) value ? 1 : 0);
      case TINYINT, SMALLINT, INTEGER, BIGINT -> ((LongVector) vector).append((Long) value);
      case DECIMAL ->
          ((LongVector) vector)
              .append(
                  ((BigDecimal) value)
                      .setScale(type.scale(), RoundingMode.UNNECESSARY)
                      .unscaledValue());
      case REAL, DOUBLE -> ((DoubleVector) vector).append((Double) value);
      case VARCHAR -> ((BytesVector) vector).append((String) value);
      case VARBINARY -> {
        byte[] bytes = ((Binary) value).toArray();
        ((BytesVector) vector).append(bytes, 0, bytes.length);
      }
      case TIME -> ((LongVector) vector).append(((LocalTime) value).toNanoOfDay() / 1000);
      case TIMESTAMP_TZ -> ((LongVector) vector).append(micros((Instant) value));
      case UUID -> {
        UUID uuid = (UUID) value;
        ((LongVector) vector)
            .append(uuid.getMostSignificantBits() ^ Long.MIN_VALUE, uuid.getLeastSignificantBits());
      }
      case DATE -> ((LongVector) vector).append(((LocalDate) value).toEpochDay());
      case TIMESTAMP -> ((LongVector) vector).append(micros((LocalDateTime) value));
      case INTERVAL -> ((IntervalVector) vector).append((Interval) value);
      case LIST, MAP -> {
        ListVector lists = (ListVector) vector;
        for (Object element : (List<?>) value) {
          append(type.elementType(), element, lists.elements());
        }
        lists.finishRow();
      }
      case STRUCT -> {
        StructVector structs = (StructVector) vector;
        for (int field = 0; field < structs.childCount(); field++) {
          append(
              type.fields().get(field).type(), ((List<?>) value).get(field), structs.child(field));
        }
        structs.finishRows(1);
      }
    }
  }

  /** A frozen vector of this one value. */
  public static Vector single(DataType type, @Nullable Object value) {
    Vector vector = Vector.of(type);
    append(type, value, vector);
    vector.freeze();
    return vector;
  }

  public static BigDecimal decimal(LongVector vector, int row, int scale) {
    return vector.isNarrow(row)
        ? BigDecimal.valueOf(vector.get(row), scale)
        : new BigDecimal(vector.getBig(row), scale);
  }

  public static LocalDateTime timestamp(long micros) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(micros, MICROS_PER_SECOND),
        (int) Math.floorMod(micros, MICROS_PER_SECOND) * 1000,
        ZoneOffset.UTC);
  }

  /** Microseconds since 1970, floored. */
  public static long micros(LocalDateTime timestamp) {
    return micros(timestamp.toInstant(ZoneOffset.UTC));
  }

  /** Microseconds since 1970, floored. */
  public static long micros(Instant instant) {
    try {
      return Math.addExact(
          Math.multiplyExact(instant.getEpochSecond(), MICROS_PER_SECOND),
          instant.getNano() / 1000L);
    } catch (ArithmeticException e) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          instant + " is out of range for TIMESTAMP", e);
    }
  }

  private static Binary binary(BytesVector vector, int row) {
    return Binary.of(vector.data(), vector.start(row), vector.end(row));
  }

  private static UUID uuid(LongVector vector, int row) {
    return new UUID(vector.high(row) ^ Long.MIN_VALUE, vector.get(row));
  }

  private static List<@Nullable Object> list(DataType type, ListVector lists, int row) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (int element = lists.start(row); element < lists.end(row); element++) {
      elements.add(get(type.elementType(), lists.elements(), element));
    }
    return Collections.unmodifiableList(elements);
  }

  private static List<@Nullable Object> struct(DataType type, StructVector structs, int row) {
    List<@Nullable Object> fields = new ArrayList<>();
    for (int field = 0; field < structs.childCount(); field++) {
      fields.add(get(type.fields().get(field).type(), structs.child(field), row));
    }
    return Collections.unmodifiableList(fields);
  }
}
