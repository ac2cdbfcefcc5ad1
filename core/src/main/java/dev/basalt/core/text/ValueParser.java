package dev.basalt.core.text;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * Reads one type's values from UTF-8, for COPY and for casts from VARCHAR. Every type but VARCHAR
 * ignores surrounding white space. Parsers keep no state, so threads may share one.
 */
public interface ValueParser {
  /** Appends one row, or throws a data error having appended nothing. */
  void append(byte[] data, int start, int end, Vector into);

  static ValueParser of(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN -> new BooleanParser();
      case TINYINT, SMALLINT, INTEGER, BIGINT -> new IntegerParser(type);
      case DECIMAL -> new DecimalParser(type);
      case REAL, DOUBLE -> new FloatingParser(type);
      case VARCHAR -> new VarcharParser();
      case DATE -> new DateParser();
      case TIMESTAMP -> new TimestampParser();
      case INTERVAL -> new IntervalParser();
      case NULL, VARBINARY, TIME, TIMESTAMP_TZ, UUID, LIST, MAP, STRUCT ->
          throw ErrorCode.NOT_SUPPORTED.exception(
              "Values of type " + type + " cannot be read from text; read them as VARCHAR");
    };
  }

  /** Reads a single value, as one of the objects that {@link Values} lists. */
  static Object parse(DataType type, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    Vector value = Vector.of(type);
    of(type).append(bytes, 0, bytes.length, value);
    return Objects.requireNonNull(Values.get(type, value, 0));
  }
}
