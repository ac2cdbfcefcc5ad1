package dev.basalt.driver.jdbc;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.driver.session.Conversions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;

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
  private Vector vector;

  ColumnReader(ColumnDefinition column) {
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
    return type.kind() == TypeKind.VARCHAR && vector instanceof BytesVector text
        ? text.getString(row)
        : ValueText.format(type, Values.get(type, vector, row));
  }

  LocalDate getLocalDate(int row) throws SQLException {
    return as(row, DataType.DATE, LocalDate.class);
  }

  LocalDateTime getLocalDateTime(int row) throws SQLException {
    return as(row, DataType.TIMESTAMP, LocalDateTime.class);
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
      case TIMESTAMP -> LegacyTime.timestamp(getLocalDateTime(row), null);
      case NULL, VARBINARY, TIME, TIMESTAMP_TZ, UUID, LIST, MAP, STRUCT ->
          throw SqlErrors.unsupported("getObject of " + type, "use getString");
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
            : converted(row, own -> Conversions.cast(own, target)).value();
    return javaClass.cast(requireNonNull(value));
  }

  private <T> T converted(int row, Function<Literal, T> conversion) throws SQLException {
    try {
      return conversion.apply(new Literal(type, Values.get(type, vector, row)));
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
