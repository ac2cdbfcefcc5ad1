package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.driver.session.Conversions;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns the objects that clients bind into values of the nearest SQL type. */
public final class JavaValues {
  private static final Literal NULL = Literal.nullOf(DataType.NULL);

  private JavaValues() {}

  public static Literal literal(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof String text) {
      return text(text);
    } else if (value instanceof Number number) {
      return number(number);
    } else if (value instanceof Boolean truth) {
      return truth ? Literal.TRUE : Literal.FALSE;
    } else if (value instanceof Character
        || value instanceof CharSequence
        || value instanceof URL) {
      return text(value.toString());
    } else if (value instanceof Reader reader) {
      return text(reader, Long.MAX_VALUE);
    } else if (value instanceof byte[] bytes) {
      return new Literal(DataType.VARBINARY, Binary.of(bytes));
    } else if (value instanceof InputStream stream) {
      return bytes(stream, Integer.MAX_VALUE);
    } else if (value instanceof Blob blob) {
      return bytes(blob);
    } else if (value instanceof Clob clob) {
      return text(clob);
    } else if (value instanceof UUID) {
      return new Literal(DataType.UUID, value);
    } else if (NestedValues.isNested(value)) {
      return NestedValues.literal(value);
    }
    try {
      return temporal(value);
    } catch (ArithmeticException | DateTimeException e) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          value + " is out of range for its SQL type", e);
    }
  }

  /**
   * As {@link #literal(Object)}, and a time with an offset becomes the zone's time on 1970-01-01.
   */
  static Literal literal(@Nullable Object value, ZoneId zone) {
    return literal(
        value instanceof OffsetTime time
            ? time.atDate(LocalDate.EPOCH).atZoneSameInstant(zone).toLocalTime()
            : value);
  }

  /**
   * The value, converted to one of {@link Types} as CAST would in the zone. A decimal keeps all its
   * digits.
   */
  static Literal literal(@Nullable Object value, int sqlType, ZoneId zone) {
    Literal own = literal(sqlType == Types.TIMESTAMP_WITH_TIMEZONE ? asMoment(value) : value, zone);
    if (value == null
        || sqlType == Types.OTHER
        || sqlType == Types.JAVA_OBJECT
        || sqlType == Types.ARRAY
        || sqlType == Types.STRUCT) {
      return own;
    }
    if (sqlType == Types.TIMESTAMP && own.value() instanceof LocalTime time) {
      return timestamp(time.atDate(LocalDate.EPOCH));
    }
    return isDecimal(sqlType)
        ? Conversions.decimal(decimal(own))
        : Conversions.cast(own, JdbcType.dataType(sqlType), zone);
  }

  /** The older classes hold a moment, which no zone may reinterpret. */
  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Object asMoment(@Nullable Object value) {
    if (value instanceof Timestamp timestamp) {
      return timestamp.toInstant();
    } else if (value instanceof java.util.Date date && !(value instanceof Time)) {
      return Instant.ofEpochMilli(date.getTime());
    }
    return value instanceof Calendar calendar ? calendar.toInstant() : value;
  }

  static Literal literal(@Nullable Object value, int sqlType, int scaleOrLength, ZoneId zone) {
    if (value instanceof Reader reader) {
      return text(reader, scaleOrLength);
    }
    if (value instanceof InputStream stream) {
      return bytes(stream, scaleOrLength);
    }
    if (value == null || !isDecimal(sqlType)) {
      return literal(value, sqlType, zone);
    }
    DataType widest = DataType.decimal(DataType.MAX_PRECISION, scaleOrLength);
    BigDecimal exact = value instanceof BigDecimal given ? given : decimal(literal(value));
    Literal rounded = Conversions.cast(Literal.text(exact.toString()), widest);
    return Conversions.decimal((BigDecimal) requireNonNull(rounded.value()));
  }

  private static boolean isDecimal(int sqlType) {
    return sqlType == Types.DECIMAL || sqlType == Types.NUMERIC;
  }

  /** A value that is not NULL, as the number that its text shows. */
  static BigDecimal decimal(Literal value) {
    if (value.value() instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (!value.type().isNumeric() && value.type().kind() != TypeKind.VARCHAR) {
      throw ErrorCode.CANNOT_CAST.exception("A value of type " + value.type() + " is not a number");
    }
    String text = ValueText.format(value.type(), value.value());
    BigDecimal number = Conversions.number(text);
    if (number == null) {
      ErrorCode code =
          value.type().isFloating()
              ? ErrorCode.NUMERIC_OUT_OF_RANGE
              : ErrorCode.INVALID_TEXT_REPRESENTATION;
      throw code.exception(ValueText.quote(text) + " is not an exact number");
    }
    return number;
  }

  /** At most {@code length} characters from the reader. */
  static Literal text(@Nullable Reader reader, long length) {
    if (reader == null) {
      return NULL;
    }
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    try {
      for (int count = 0; count >= 0 && text.length() < length; ) {
        count = reader.read(buffer, 0, (int) Math.min(buffer.length, length - text.length()));
        text.append(buffer, 0, Math.max(0, count));
      }
    } catch (IOException e) {
      throw ErrorCode.IO_ERROR.exception("Cannot read the parameter's text: " + e, e);
    }
    return text(text.toString());
  }

  /** At most {@code length} bytes from the stream. */
  static Literal bytes(@Nullable InputStream stream, long length) {
    try {
      return stream == null
          ? NULL
          : literal(stream.readNBytes((int) Math.max(0, Math.min(length, Integer.MAX_VALUE))));
    } catch (IOException e) {
      throw ErrorCode.IO_ERROR.exception("Cannot read the parameter's bytes: " + e, e);
    }
  }

  private static Literal text(Clob clob) {
    try {
      return text(clob.getCharacterStream(), clob.length());
    } catch (SQLException e) {
      throw ErrorCode.IO_ERROR.exception("Cannot read the parameter's text: " + e, e);
    }
  }

  private static Literal bytes(Blob blob) {
    try {
      return bytes(blob.getBinaryStream(), blob.length());
    } catch (SQLException e) {
      throw ErrorCode.IO_ERROR.exception("Cannot read the parameter's bytes: " + e, e);
    }
  }

  /** UTF-8 has no form for half a surrogate pair, and Java would store a question mark. */
  private static Literal text(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw ErrorCode.INVALID_ENCODING.exception(
              "The text has half a surrogate pair at index " + i + "; bind whole characters");
        }
        i++;
      }
    }
    return Literal.text(text);
  }

  private static Literal number(Number number) {
    if (number instanceof Long) {
      return new Literal(DataType.BIGINT, number);
    } else if (number instanceof Integer) {
      return new Literal(DataType.INTEGER, number.longValue());
    } else if (number instanceof Short) {
      return new Literal(DataType.SMALLINT, number.longValue());
    } else if (number instanceof Byte) {
      return new Literal(DataType.TINYINT, number.longValue());
    } else if (number instanceof Double) {
      return new Literal(DataType.DOUBLE, number);
    } else if (number instanceof Float) {
      return new Literal(DataType.REAL, number.doubleValue());
    } else if (number instanceof BigDecimal decimal) {
      return Conversions.decimal(decimal);
    } else if (number instanceof BigInteger integer) {
      return integer.bitLength() < Long.SIZE
          ? Literal.bigint(integer.longValue())
          : Conversions.decimal(new BigDecimal(integer));
    }
    throw unsupported(number);
  }

  private static Literal temporal(Object value) {
    if (value instanceof LocalDate date) {
      return date(date);
    } else if (value instanceof LocalDateTime timestamp) {
      return timestamp(timestamp);
    } else if (value instanceof Date date) {
      return date(LegacyTime.local(date, null).toLocalDate());
    } else if (value instanceof LocalTime time) {
      return new Literal(DataType.TIME, time.truncatedTo(ChronoUnit.MICROS));
    } else if (value instanceof Time time) {
      return temporal(LegacyTime.local(time, null).toLocalTime());
    } else if (value instanceof java.util.Date moment) {
      return timestamp(LegacyTime.local(moment, null));
    } else if (value instanceof Calendar calendar) {
      return timestamp(LegacyTime.local(calendar.getTime(), calendar));
    } else if (value instanceof Instant instant) {
      checkYear(LocalDate.ofInstant(instant, ZoneOffset.UTC));
      return new Literal(DataType.TIMESTAMP_TZ, instant.truncatedTo(ChronoUnit.MICROS));
    } else if (value instanceof OffsetDateTime moment) {
      return temporal(moment.toInstant());
    } else if (value instanceof ZonedDateTime moment) {
      return temporal(moment.toInstant());
    } else if (value instanceof Duration span) {
      return interval(0, 0, span.dividedBy(ChronoUnit.MICROS.getDuration()));
    } else if (value instanceof Period span) {
      int months = Math.addExact(Math.multiplyExact(span.getYears(), 12), span.getMonths());
      return interval(months, span.getDays(), 0);
    }
    throw unsupported(value);
  }

  private static Literal date(LocalDate date) {
    checkYear(date);
    return new Literal(DataType.DATE, date);
  }

  private static Literal timestamp(LocalDateTime timestamp) {
    checkYear(timestamp.toLocalDate());
    return new Literal(DataType.TIMESTAMP, timestamp.truncatedTo(ChronoUnit.MICROS));
  }

  private static void checkYear(LocalDate date) {
    if (Math.abs(date.getYear()) > Gregorian.MAX_YEAR) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          "%s is out of range: years end at %s either side of 0"
              .formatted(date, Gregorian.MAX_YEAR));
    }
  }

  private static Literal interval(int months, int days, long micros) {
    return new Literal(DataType.INTERVAL, new Interval(months, days, micros));
  }

  private static BasaltException unsupported(Object value) {
    return ErrorCode.NOT_SUPPORTED.exception(
        "No SQL type holds a %s. Bind a number, text, boolean, bytes, UUID, java.time value, array or map"
            .formatted(value.getClass().getTypeName()));
  }
}
