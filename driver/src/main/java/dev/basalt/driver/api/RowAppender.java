package dev.basalt.driver.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.api.Appender;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.driver.jdbc.JavaValues;
import dev.basalt.driver.jdbc.SqlErrors;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Checks and converts an appender's values. The usual pairs of class and type need no cast. */
final class RowAppender implements Appender {
  private final RowBuffer buffer;
  private final ZoneId zone;
  private final Runnable onClose;
  private final ColumnDefinition[] columns;
  private final StagedRow row;

  // For each exact column: what one is in its unscaled values, and the range of longs that it
  // takes.
  private final long[] units;
  private final long[] least;
  private final long[] most;
  private boolean closed;

  RowAppender(RowBuffer buffer, ZoneId zone, Runnable onClose) {
    this.buffer = buffer;
    this.zone = zone;
    this.onClose = onClose;
    this.columns = buffer.columns().toArray(ColumnDefinition[]::new);
    this.row = new StagedRow(buffer.columns());
    this.units = new long[columns.length];
    this.least = new long[columns.length];
    this.most = new long[columns.length];
    for (int i = 0; i < columns.length; i++) {
      DataType type = columns[i].type();
      if ((type.isInteger() || type.isDecimal()) && type.scale() <= DataType.MAX_LONG_PRECISION) {
        units[i] = Digits.powerOfTen(type.scale());
        least[i] = Digits.smallest(type) / units[i];
        most[i] = Digits.largest(type) / units[i];
      }
    }
  }

  /** The type of the column whose turn it is. */
  private DataType nextType() throws SQLException {
    checkOpen();
    if (row.size() == columns.length) {
      throw refusal(wrongCount("more; call endRow after each row"), "");
    }
    return columns[row.size()].type();
  }

  @Override
  public Appender append(boolean value) throws SQLException {
    if (nextType().kind() != TypeKind.BOOLEAN) {
      return convert(value);
    }
    row.addLong(value ? 1 : 0);
    return this;
  }

  @Override
  public Appender append(long value) throws SQLException {
    TypeKind kind = nextType().kind();
    int column = row.size();
    if (units[column] != 0 && value >= least[column] && value <= most[column]) {
      row.addLong(value * units[column]);
    } else if (kind == TypeKind.DOUBLE) {
      row.addDouble((double) value);
    } else {
      return convert(value);
    }
    return this;
  }

  @Override
  public Appender append(double value) throws SQLException {
    TypeKind kind = nextType().kind();
    if (kind == TypeKind.DOUBLE) {
      row.addDouble(value);
    } else if (kind == TypeKind.REAL && (float) value != 0 && Float.isFinite((float) value)) {
      row.addDouble((float) value);
    } else {
      return convert(value);
    }
    return this;
  }

  @Override
  public Appender append(float value) throws SQLException {
    if (!nextType().isFloating()) {
      return convert(value);
    }
    row.addDouble(value);
    return this;
  }

  @Override
  public Appender append(char value) throws SQLException {
    return append(String.valueOf(value));
  }

  @Override
  public Appender append(@Nullable Object value) throws SQLException {
    DataType type = nextType();
    if (value instanceof String text && type.kind() == TypeKind.VARCHAR && !hasSurrogate(text)) {
      row.addBytes(text.getBytes(UTF_8));
      return this;
    }
    if (value instanceof LocalDate date
        && type.kind() == TypeKind.DATE
        && Math.abs(date.getYear()) <= Gregorian.MAX_YEAR) {
      row.addLong(date.toEpochDay());
      return this;
    }
    if (value instanceof Timestamp moment && type.kind() == TypeKind.TIMESTAMP_TZ) {
      return convert(moment.toInstant());
    }
    if (value instanceof Long || value instanceof Integer) {
      return append(((Number) value).longValue());
    }
    return value instanceof Double number ? append(number.doubleValue()) : convert(value);
  }

  private static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private Appender convert(@Nullable Object value) throws SQLException {
    ColumnDefinition column = columns[row.size()];
    try {
      Object converted = ExactValues.convert(JavaValues.literal(value), column.type(), zone);
      if (converted == null && !column.nullable()) {
        throw ErrorCode.NOT_NULL_VIOLATION.exception("The column is NOT NULL; give it a value");
      }
      row.add(converted);
      return this;
    } catch (RuntimeException e) {
      throw refusal(SqlErrors.classify(e), ", column \"" + column.name() + "\"");
    }
  }

  private BasaltException wrongCount(String given) {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "A row has %d values, but was given %s".formatted(columns.length, given));
  }

  private SQLException refusal(BasaltException cause, String column) {
    row.clear();
    return SqlErrors.of(
        cause.at(
            "table \"%s\"%s, after %d rows; this row was dropped"
                .formatted(buffer.table(), column, buffer.count())));
  }

  @Override
  public Appender endRow() throws SQLException {
    checkOpen();
    if (row.size() != columns.length) {
      throw refusal(wrongCount(row.size() + "; give every column one"), "");
    }
    try {
      buffer.add(row);
    } catch (BasaltException e) {
      throw SqlErrors.of(e);
    } finally {
      row.clear();
    }
    return this;
  }

  @Override
  public Appender appendRow(@Nullable Object @Nullable ... values) throws SQLException {
    // Java passes a lone null as the array itself.
    if (values == null) {
      return append(null).endRow();
    }
    for (Object value : values) {
      append(value);
    }
    return endRow();
  }

  @Override
  public void flush() throws SQLException {
    checkOpen();
    SqlErrors.run(buffer::write);
  }

  @Override
  public void close() throws SQLException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      SqlErrors.run(buffer::close);
    } finally {
      onClose.run();
    }
    if (row.size() > 0) {
      throw refusal(
          ErrorCode.INVALID_PARAMETER_VALUE.exception(
              "The appender was closed in the middle of a row; call endRow first"),
          "");
    }
  }

  private void checkOpen() throws SQLException {
    if (closed) {
      throw SqlErrors.of(ErrorCode.OBJECT_CLOSED, "The appender is closed; open another");
    }
  }
}
