package dev.basalt.core.text;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;

/**
 * Reads one type's values from UTF-8, for COPY and for casts from VARCHAR. Every type but VARCHAR
 * ignores surrounding white space. Parsers keep no state, so threads may share one.
 */
public interface ValueParser {
  /** Appends one row, or throws a data error having appended nothing. */
  void append(byte[] data, int start, int end, Vector into);

  /** As {@link #of(DataType, ZoneId)}, in UTC. */
  static ValueParser of(DataType type) {
    return of(type, ZoneOffset.UTC);
  }

  /** The zone is that of a TIMESTAMP WITH TIME ZONE whose text names none. */
  static ValueParser of(DataType type, ZoneId zone) {
    return switch (type.kind()) {
      case BOOLEAN -> new BooleanParser();
      case TINYINT, SMALLINT, INTEGER, BIGINT -> new IntegerParser(type);
      case DECIMAL -> new DecimalParser(type);
      case REAL, DOUBLE -> new FloatingParser(type);
      case VARCHAR -> new VarcharParser();
      case DATE -> new DateParser();
      case TIMESTAMP -> new TimestampParser();
      case INTERVAL -> new IntervalParser();
      case VARBINARY -> new BinaryParser();
      case TIME ->
          (data, start, end, into) ->
              ((LongVector) into).append(WrittenTimestamp.parseTime(Utf8.string(data, start, end)));
      case TIMESTAMP_TZ -> new MomentParser(zone);
      case UUID -> new UuidParser();
      case LIST, MAP, STRUCT -> new NestedParser(type, zone, false);
      case NULL ->
          throw ErrorCode.NOT_SUPPORTED.exception(
              "Text cannot be read as the type of a bare NULL; cast that NULL to a type");
    };
  }

  /** Reads a single value, as one of the objects that {@link Values} lists. */
  static Object parse(DataType type, String text) {
    return parse(type, text, ZoneOffset.UTC);
  }

  static Object parse(DataType type, String text, ZoneId zone) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    Vector value = Vector.of(type);
    of(type, zone).append(bytes, 0, bytes.length, value);
    return Objects.requireNonNull(Values.get(type, value, 0));
  }
}
