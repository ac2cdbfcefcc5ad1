package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.driver.session.Conversions;
import dev.basalt.driver.session.Session;
import dev.basalt.driver.settings.Settings;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Calendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column of a result's current batch, as whichever Java type is asked for. The rows given
 * to it are not NULL. A getter that matches the column reads the vector without boxing.
 */
final class ColumnReader {
  // Up to these, both a decimal's digits and its power of ten are doubles, so one division is
  // exact.
  private static final long MAX_EXACT_DOUBLE = 1L << 53;
  private static final int MAX_EXACT_SCALE = 22;

  private final String label;
  private final DataType type;
  private final boolean holdsIntegers;
  private final double scaleFactor;
  private final Session session;
  private final ZoneId zone;
  private final int maxFieldSize;
  private Vector vector;

  /** Text and bytes are cut to the size, in bytes, unless that is 0. */
  ColumnReader(ColumnDefinition column, Session session, int maxFieldSize) {
    this.maxFieldSize = maxFieldSize == 0 ? Integer.MAX_VALUE : maxFieldSize;
    this.session = session;
    this.zone = session.settings().get(Settings.TIME_ZONE);
    this.label = column.name();
    this.type = column.type();
    this.holdsIntegers = type.isInteger() || type.kind() == TypeKind.BOOLEAN;
    this.scaleFactor = BigInteger.TEN.pow(type.scale()).doubleValue();
    this.vector = Vector.of(type);
  }

  void setVector(Vector newVector) {
    vector = newVector;
  }

  boolean isNull(int row) {
    return vector.isNull(row);
  }

  boolean getBoolean(int row) throws SQLException {
    return (type.isNumeric() || holdsIntegers)
        ? getDouble(row) != 0
        : as(row, DataType.BOOLEAN, Boolean.class);
  }

  /** A fraction is dropped, as in Java. A value beyond the bounds fails. */
  long getInteger(int row, long least, long most) throws SQLException {
    long value = holdsIntegers ? ((LongVector) vector).get(row) : truncated(row);
    if (value < least || value > most) {
      throw outOfRange(row);
    }
    return value;
  }

  private long truncated(int row) throws SQLException {
    if (vector instanceof DoubleVector doubles) {
      double value = doubles.get(row);
      if (value >= -0x1p63 && value < 0x1p63) {
        return (long) value;
      }
      throw outOfRange(row);
    }
    if (type.isDecimal() && type.scale() == 0 && ((LongVector) vector).isNarrow(row)) {
      return ((LongVector) vector).get(row);
    }
    BigDecimal value = getBigDecimal(row);
    // Counted first, since text such as 1e999999999 would take for ever to expand.
    long wholeDigits = (long) value.precision() - value.scale();
    if (wholeDigits <= 0 || value.signum() == 0) {
      return 0;
    }
    if (wholeDigits > DataType.MAX_PRECISION || value.toBigInteger().bitLength() >= Long.SIZE) {
      throw outOfRange(row);
    }
    return value.longValue();
  }

  double getDouble(int row) throws SQLException {
    if (vector instanceof DoubleVector doubles) {
      return doubles.get(row);
    }
    if (holdsIntegers) {
      return (double) ((LongVector) vector).get(row);
    }
    if (!type.isDecimal()) {
      return as(row, DataType.DOUBLE, Double.class);
    }
    LongVector longs = (LongVector) vector;
    long digits = longs.get(row);
    boolean exact = digits > -MAX_EXACT_DOUBLE && digits < MAX_EXACT_DOUBLE;
    return exact && longs.isNarrow(row) && type.scale() <= MAX_EXACT_SCALE
        ? digits / scaleFactor
        : Double.parseDouble(getBigDecimal(row).toString());
  }

  float getFloat(int row) throws SQLException {
    double value = getDouble(row);
    if (Float.isInfinite((float) value) && !Double.isInfinite(value)) {
      throw outOfRange(row);
    }
    return (float) value;
  }

  BigDecimal getBigDecimal(int row) throws SQLException {
    return holdsIntegers || type.isDecimal()
        ? Values.decimal((LongVector) vector, row, type.scale())
        : converted(row, JavaValues::decimal);
  }

  String getString(int row) {
    if (!(vector instanceof BytesVector bytes)) {
      return ValueText.format(type, Values.get(type, vector, row), zone);
    }
    return type.kind() == TypeKind.VARCHAR
        ? new String(bytes.data(), bytes.start(row), length(bytes, row), StandardCharsets.UTF_8)
        : ValueText.format(type, Binary.of(copy(bytes, row)), zone);
  }

  /** How many of the value's bytes the client gets. Text is cut between characters. */
  private int length(BytesVector bytes, int row) {
    int start = bytes.start(row);
    int length = bytes.end(row) - start;
    if (length > maxFieldSize) {
      length = maxFieldSize;
      while (type.kind() == TypeKind.VARCHAR && (bytes.data()[start + length] & 0xC0) == 0x80) {
        length--;
      }
    }
    return length;
  }

  private byte[] copy(BytesVector bytes, int row) {
    int start = bytes.start(row);
    return Arrays.copyOfRange(bytes.data(), start, start + length(bytes, row));
  }

  LocalDate getLocalDate(int row) throws SQLException {
    return as(row, DataType.DATE, LocalDate.class);
  }

  LocalDateTime getLocalDateTime(int row) throws SQLException {
    return type.kind() == TypeKind.TIME
        ? getLocalTime(row).atDate(LocalDate.EPOCH)
        : as(row, DataType.TIMESTAMP, LocalDateTime.class);
  }

  LocalTime getLocalTime(int row) throws SQLException {
    return type.kind() == TypeKind.DATE
        ? LocalTime.MIDNIGHT
        : as(row, DataType.TIME, LocalTime.class);
  }

  /** In the connection's zone. */
  ZonedDateTime getZonedDateTime(int row) throws SQLException {
    return as(row, DataType.TIMESTAMP_TZ, Instant.class).atZone(zone);
  }

  /** A time of day has the offset that the connection's zone had on 1970-01-01. */
  OffsetTime getOffsetTime(int row) throws SQLException {
    ZonedDateTime moment =
        type.kind() == TypeKind.TIME ? getLocalDateTime(row).atZone(zone) : getZonedDateTime(row);
    return moment.toOffsetDateTime().toOffsetTime();
  }

  URL getUrl(int row) throws SQLException {
    try {
      return new URI(getString(row)).toURL();
    } catch (URISyntaxException | MalformedURLException | IllegalArgumentException e) {
      throw failure(
          ErrorCode.INVALID_TEXT_REPRESENTATION,
          ValueText.quote(getString(row)) + " is not a URL; use getString");
    }
  }

  /** The calendar gives a zone only to a value that has none. */
  Timestamp getTimestamp(int row, @Nullable Calendar calendar) throws SQLException {
    return type.kind() == TypeKind.TIMESTAMP_TZ
        ? Timestamp.from(getZonedDateTime(row).toInstant())
        : LegacyTime.timestamp(getLocalDateTime(row), calendar);
  }

  byte[] getBytes(int row) throws SQLException {
    return vector instanceof BytesVector bytes
        ? copy(bytes, row)
        : as(row, DataType.VARBINARY, Binary.class).toArray();
  }

  UUID getUuid(int row) throws SQLException {
    return as(row, DataType.UUID, UUID.class);
  }

  JdbcArray getArray(int row) throws SQLException {
    if (type.kind() != TypeKind.LIST) {
      throw failure(ErrorCode.CANNOT_CAST, "it is not a list; use getObject");
    }
    return new JdbcArray(literal(row), session);
  }

  private Literal literal(int row) {
    return new Literal(type, Values.get(type, vector, row));
  }

  /** A reader of this one value, which is not NULL, as row 0. */
  private static ColumnReader of(Literal value, Session session) {
    ColumnReader reader =
        new ColumnReader(new ColumnDefinition("VALUE", value.type(), true), session, 0);
    reader.setVector(Values.single(value.type(), value.value()));
    return reader;
  }

  /** A member of a nested value, as {@link #getObject} would give it. */
  static @Nullable Object member(DataType type, @Nullable Object value, Session session)
      throws SQLException {
    return value == null ? null : of(new Literal(type, value), session).getObject(0);
  }

  private Map<?, ?> getMap(int row) throws SQLException {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Object entry : (List<?>) requireNonNull(literal(row).value())) {
      List<?> pair = (List<?>) entry;
      map.put(
          member(type.keyType(), pair.get(0), session),
          member(type.valueType(), pair.get(1), session));
    }
    return map;
  }

  /** As the class that {@link JdbcType} gives the column. */
  Object getObject(int row) throws SQLException {
    return switch (type.kind()) {
      case BOOLEAN -> getBoolean(row);
      case TINYINT, SMALLINT, INTEGER -> (int) ((LongVector) vector).get(row);
      case BIGINT -> ((LongVector) vector).get(row);
      case DECIMAL -> getBigDecimal(row);
      case REAL -> getFloat(row);
      case DOUBLE -> getDouble(row);
      case VARCHAR, INTERVAL -> getString(row);
      case DATE -> LegacyTime.date(getLocalDate(row), null);
      case TIME -> LegacyTime.time(getLocalTime(row), null);
      case TIMESTAMP -> getTimestamp(row, null);
      case TIMESTAMP_TZ -> getZonedDateTime(row).toOffsetDateTime();
      case VARBINARY -> getBytes(row);
      case UUID -> getUuid(row);
      case LIST -> getArray(row);
      case MAP -> getMap(row);
      case STRUCT -> new JdbcStruct(literal(row), session);
      case NULL -> throw new IllegalStateException("A value of type NULL is not NULL");
    };
  }

  Duration getDuration(int row) throws SQLException {
    Interval span = as(row, DataType.INTERVAL, Interval.class);
    if (span.months() != 0) {
      throw failure(ErrorCode.DATETIME_OUT_OF_RANGE, "months have no length as a Duration");
    }
    return Duration.ofDays(span.days()).plus(span.micros(), ChronoUnit.MICROS);
  }

  Period getPeriod(int row) throws SQLException {
    Interval span = as(row, DataType.INTERVAL, Interval.class);
    if (span.micros() != 0) {
      throw failure(ErrorCode.DATETIME_OUT_OF_RANGE, "a Period cannot hold a time of day");
    }
    return Period.of(0, span.months(), span.days()).normalized();
  }

  private <T> T as(int row, DataType target, Class<T> javaClass) throws SQLException {
    Object value =
        target.kind() == type.kind()
            ? Values.get(type, vector, row)
            : converted(row, own -> Conversions.cast(own, target, zone)).value();
    return javaClass.cast(requireNonNull(value));
  }

  private <T> T converted(int row, Function<Literal, T> conversion) throws SQLException {
    try {
      return conversion.apply(literal(row));
    } catch (BasaltException e) {
      throw failure(e.code(), e.getMessage());
    }
  }

  private SQLException outOfRange(int row) {
    return failure(
        ErrorCode.NUMERIC_OUT_OF_RANGE,
        ValueText.quote(getString(row)) + " does not fit the getter's type; use a wider getter");
  }

  SQLException failure(ErrorCode code, String why) {
    return SqlErrors.of(code, "Cannot read column \"%s\" (%s): %s".formatted(label, type, why));
  }
}
