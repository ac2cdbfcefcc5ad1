package dev.basalt.storage.parquet.schema;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.text.Gregorian;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.parquet.metadata.Annotation;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.metadata.SchemaElement;
import org.jspecify.annotations.Nullable;

/** The type that a leaf's physical type and annotation stand for. */
record LeafType(DataType type, Conversion conversion) {
  static LeafType of(SchemaElement element, boolean binaryAsText) {
    PhysicalType physical = requireNonNull(element.physical());
    Faults.check(
        physical != PhysicalType.FIXED_LEN_BYTE_ARRAY || element.length() > 0,
        "a column of fixed length has no length");
    Annotation annotation = element.annotation();
    boolean int32 = physical == PhysicalType.INT32;
    boolean int64 = physical == PhysicalType.INT64;
    int fixed = physical == PhysicalType.FIXED_LEN_BYTE_ARRAY ? element.length() : 0;
    LeafType type =
        switch (annotation.kind()) {
          case NONE, LIST, MAP, VARIANT -> plain(physical, binaryAsText);
          case ALWAYS_NULL -> new LeafType(DataType.NULL, LeafType::nothing);
          case STRING, ENUM, JSON -> physical.isByteArray() ? plain(physical, true) : null;
          case INTEGER -> int32 || int64 ? integer(annotation, int64) : null;
          case DECIMAL ->
              int32 || int64 || physical.isByteArray() ? decimal(annotation, physical) : null;
          case DATE -> int32 ? bounded(DataType.DATE, Gregorian.MIN_DAY, Gregorian.MAX_DAY) : null;
          case TIME ->
              int32 || int64
                  ? timed(DataType.TIME, annotation, 0, Interval.MICROS_PER_DAY - 1)
                  : null;
          case TIMESTAMP ->
              int64
                  ? timed(
                      annotation.flag() ? DataType.TIMESTAMP_TZ : DataType.TIMESTAMP,
                      annotation,
                      Gregorian.MIN_MICROS,
                      Gregorian.MAX_MICROS)
                  : null;
          case INTERVAL ->
              fixed == 12 ? new LeafType(DataType.INTERVAL, ByteConversions::intervals) : null;
          case UUID -> fixed == 16 ? new LeafType(DataType.UUID, ByteConversions::uuids) : null;
          case FLOAT16 -> fixed == 2 ? new LeafType(DataType.REAL, ByteConversions::halves) : null;
        };
    if (type == null) {
      throw Faults.damaged("%s cannot be stored as %s".formatted(annotation.kind(), physical));
    }
    return type;
  }

  private static LeafType plain(PhysicalType physical, boolean text) {
    return switch (physical) {
      case BOOLEAN -> bounded(DataType.BOOLEAN, 0, 1);
      case INT32 -> new LeafType(DataType.INTEGER, Conversion.NONE);
      case INT64 -> new LeafType(DataType.BIGINT, Conversion.NONE);
      case INT96 -> new LeafType(DataType.TIMESTAMP, ByteConversions::julianTimestamps);
      case FLOAT -> new LeafType(DataType.REAL, Conversion.NONE);
      case DOUBLE -> new LeafType(DataType.DOUBLE, Conversion.NONE);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          text
              ? new LeafType(DataType.VARCHAR, ByteConversions::text)
              : new LeafType(DataType.VARBINARY, Conversion.NONE);
    };
  }

  private static Vector nothing(Vector stored, Vector spare) {
    Faults.check(stored.size() == 0, "a column that is always NULL has a value");
    spare.clear();
    return spare;
  }

  private static @Nullable LeafType integer(Annotation annotation, boolean int64) {
    boolean signed = annotation.flag();
    return switch (annotation.size()) {
      case 8 -> signed ? bounded(DataType.TINYINT, -128, 127) : bounded(DataType.SMALLINT, 0, 255);
      case 16 ->
          signed
              ? bounded(DataType.SMALLINT, Short.MIN_VALUE, Short.MAX_VALUE)
              : bounded(DataType.INTEGER, 0, 0xFFFF);
      case 32, 64 -> {
        if (signed) {
          yield plain(int64 ? PhysicalType.INT64 : PhysicalType.INT32, false);
        }
        yield int64
            ? new LeafType(DataType.decimal(20, 0), LongConversions::unsignedLongs)
            : new LeafType(DataType.BIGINT, LongConversions::unsignedInts);
      }
      default -> null;
    };
  }

  private static LeafType decimal(Annotation annotation, PhysicalType physical) {
    int precision = annotation.size();
    int scale = annotation.scale();
    if (precision < 1 || precision > DataType.MAX_PRECISION || scale < 0 || scale > precision) {
      throw Faults.unsupported("DECIMAL(%d,%d)".formatted(precision, scale));
    }
    DataType type = DataType.decimal(precision, scale);
    Conversion check = LongConversions.withinPrecision(type);
    return new LeafType(
        type,
        physical.isByteArray()
            ? (stored, spare) -> check.apply(ByteConversions.decimals(stored, spare), spare)
            : check);
  }

  private static LeafType bounded(DataType type, long least, long greatest) {
    return new LeafType(type, LongConversions.within(type, least, greatest));
  }

  private static LeafType timed(DataType type, Annotation annotation, long least, long greatest) {
    Conversion toMicros =
        switch (annotation.size()) {
          case Annotation.MILLIS -> LongConversions::millisToMicros;
          case Annotation.MICROS -> Conversion.NONE;
          case Annotation.NANOS -> LongConversions::nanosToMicros;
          default -> throw Faults.unsupported("a time in an unknown unit");
        };
    Conversion check = LongConversions.within(type, least, greatest);
    return new LeafType(type, (stored, spare) -> check.apply(toMicros.apply(stored, spare), spare));
  }
}
