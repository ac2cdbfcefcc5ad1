package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The classes that {@code getObject(column, type)} can give, and how. */
final class ObjectGetters {
  private interface Getter {
    Object get(ColumnReader column, int row) throws SQLException;
  }

  private static final Map<Class<?>, Getter> GETTERS = new HashMap<>();

  static {
    GETTERS.put(Object.class, ColumnReader::getObject);
    GETTERS.put(String.class, ColumnReader::getString);
    GETTERS.put(Boolean.class, ColumnReader::getBoolean);
    GETTERS.put(Byte.class, (in, row) -> (byte) in.getInteger(row, Byte.MIN_VALUE, Byte.MAX_VALUE));
    GETTERS.put(
        Short.class, (in, row) -> (short) in.getInteger(row, Short.MIN_VALUE, Short.MAX_VALUE));
    GETTERS.put(
        Integer.class, (in, row) -> (int) in.getInteger(row, Integer.MIN_VALUE, Integer.MAX_VALUE));
    GETTERS.put(Long.class, (in, row) -> in.getInteger(row, Long.MIN_VALUE, Long.MAX_VALUE));
    GETTERS.put(Float.class, ColumnReader::getFloat);
    GETTERS.put(Double.class, ColumnReader::getDouble);
    GETTERS.put(BigDecimal.class, ColumnReader::getBigDecimal);
    GETTERS.put(
        BigInteger.class, (in, row) -> rescaled(in, row, 0, RoundingMode.DOWN).toBigInteger());
    GETTERS.put(LocalDate.class, ColumnReader::getLocalDate);
    GETTERS.put(LocalDateTime.class, ColumnReader::getLocalDateTime);
    GETTERS.put(LocalTime.class, ColumnReader::getLocalTime);
    GETTERS.put(byte[].class, ColumnReader::getBytes);
    GETTERS.put(UUID.class, ColumnReader::getUuid);
    GETTERS.put(List.class, (in, row) -> Arrays.asList((Object[]) in.getArray(row).getArray()));
    GETTERS.put(ZonedDateTime.class, ColumnReader::getZonedDateTime);
    GETTERS.put(OffsetDateTime.class, (in, row) -> in.getZonedDateTime(row).toOffsetDateTime());
    GETTERS.put(Instant.class, (in, row) -> in.getZonedDateTime(row).toInstant());
    GETTERS.put(Calendar.class, (in, row) -> GregorianCalendar.from(in.getZonedDateTime(row)));
    GETTERS.put(Date.class, (in, row) -> LegacyTime.date(in.getLocalDate(row), null));
    GETTERS.put(Time.class, (in, row) -> LegacyTime.time(in.getLocalTime(row), null));
    GETTERS.put(Timestamp.class, ObjectGetters::timestamp);
    GETTERS.put(java.util.Date.class, ObjectGetters::timestamp);
    GETTERS.put(Duration.class, ColumnReader::getDuration);
    GETTERS.put(Period.class, ColumnReader::getPeriod);
    GETTERS.put(OffsetTime.class, ColumnReader::getOffsetTime);
    GETTERS.put(URL.class, ColumnReader::getUrl);
    GETTERS.put(Blob.class, (in, row) -> new JdbcBlob(in.getBytes(row)));
    GETTERS.put(Clob.class, (in, row) -> new JdbcClob(in.getString(row)));
    GETTERS.put(NClob.class, (in, row) -> new JdbcClob(in.getString(row)));
    GETTERS.put(Reader.class, (in, row) -> new StringReader(in.getString(row)));
    GETTERS.put(InputStream.class, (in, row) -> new ByteArrayInputStream(in.getBytes(row)));
  }

  private ObjectGetters() {}

  /** Reads a row that is not NULL. */
  static <T> T get(ColumnReader column, int row, Class<T> asked) throws SQLException {
    Class<T> type = asked.isPrimitive() ? boxed(asked) : asked;
    Getter getter = GETTERS.get(type);
    Object value = getter == null ? column.getObject(row) : getter.get(column, row);
    if (type.isArray() && value instanceof JdbcArray array) {
      value = array.getArray();
    }
    if (!type.isInstance(value)) {
      throw column.failure(
          ErrorCode.NOT_SUPPORTED,
          "there is no conversion to %s; ask for %s"
              .formatted(type.getTypeName(), value.getClass().getName()));
    }
    return type.cast(value);
  }

  @SuppressWarnings("unchecked") // int.class is a Class<Integer>.
  private static <T> Class<T> boxed(Class<T> primitive) {
    return (Class<T>) MethodType.methodType(primitive).wrap().returnType();
  }

  /** Refuses exponents beyond a double's, which only text has and which take for ever to expand. */
  static BigDecimal rescaled(ColumnReader column, int row, int scale, RoundingMode rounding)
      throws SQLException {
    BigDecimal value = column.getBigDecimal(row);
    if (Math.abs((long) value.scale() - scale) > Double.MAX_EXPONENT) {
      throw column.failure(ErrorCode.NUMERIC_OUT_OF_RANGE, "too many digits; use getBigDecimal");
    }
    return value.setScale(scale, rounding);
  }

  private static Timestamp timestamp(ColumnReader column, int row) throws SQLException {
    return column.getTimestamp(row, null);
  }
}
