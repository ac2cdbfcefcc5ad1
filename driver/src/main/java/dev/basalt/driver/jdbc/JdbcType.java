package dev.basalt.driver.jdbc;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * How JDBC describes one of our types.
 *
 * @param code one of {@link Types}
 * @param javaClass what {@code getObject} returns
 * @param precision digits for a number, and otherwise characters
 */
record JdbcType(
    int code, String name, Class<?> javaClass, int precision, int scale, int displaySize) {
  /** The length of text, which has no limit of its own. */
  private static final int UNLIMITED = Integer.MAX_VALUE;

  static JdbcType of(DataType type) {
    String name = type.kind().name();
    return switch (type.kind()) {
      case NULL -> new JdbcType(Types.NULL, name, Object.class, 0, 0, 4);
      case BOOLEAN -> new JdbcType(Types.BOOLEAN, name, Boolean.class, 1, 0, 5);
      case TINYINT -> new JdbcType(Types.TINYINT, name, Integer.class, 3, 0, 4);
      case SMALLINT -> new JdbcType(Types.SMALLINT, name, Integer.class, 5, 0, 6);
      case INTEGER -> new JdbcType(Types.INTEGER, name, Integer.class, 10, 0, 11);
      case BIGINT -> new JdbcType(Types.BIGINT, name, Long.class, 19, 0, 20);
      case DECIMAL -> {
        int wholeDigits = Math.max(1, type.precision() - type.scale());
        int width = 1 + wholeDigits + (type.scale() > 0 ? 1 + type.scale() : 0);
        yield new JdbcType(
            Types.DECIMAL, name, BigDecimal.class, type.precision(), type.scale(), width);
      }
      case REAL -> new JdbcType(Types.REAL, name, Float.class, 9, 0, 19);
      case DOUBLE -> new JdbcType(Types.DOUBLE, name, Double.class, 17, 0, 24);
      case VARCHAR -> new JdbcType(Types.VARCHAR, name, String.class, UNLIMITED, 0, UNLIMITED);
      case VARBINARY -> new JdbcType(Types.VARBINARY, name, byte[].class, UNLIMITED, 0, UNLIMITED);
      case TIME -> new JdbcType(Types.TIME, name, Time.class, 15, 6, 15);
      case TIMESTAMP_TZ ->
          new JdbcType(
              Types.TIMESTAMP_WITH_TIMEZONE, type.toString(), OffsetDateTime.class, 32, 6, 32);
      case UUID -> new JdbcType(Types.OTHER, name, UUID.class, 36, 0, 36);
      case MAP -> new JdbcType(Types.OTHER, type.toString(), Map.class, 0, 0, UNLIMITED);
      case DATE -> new JdbcType(Types.DATE, name, Date.class, 10, 0, 10);
      case TIMESTAMP -> new JdbcType(Types.TIMESTAMP, name, Timestamp.class, 26, 6, 26);
      case INTERVAL -> new JdbcType(Types.OTHER, name, String.class, 0, 0, 80);
      case LIST -> new JdbcType(Types.ARRAY, type.toString(), Array.class, 0, 0, UNLIMITED);
      case STRUCT -> new JdbcType(Types.STRUCT, type.toString(), Struct.class, 0, 0, UNLIMITED);
    };
  }

  /** Our type for one of {@link Types} other than the decimals, whose code is not enough. */
  static DataType dataType(int code) {
    return nearest(code)
        .orElseThrow(
            () ->
                ErrorCode.NOT_SUPPORTED.exception(
                    "No SQL type stands for code %s of java.sql.Types yet; leave the type out"
                        .formatted(code)));
  }

  /** Our type for one of {@link Types}, if it is a scalar. Any decimal stands for them all. */
  static Optional<DataType> nearest(int code) {
    return Optional.ofNullable(
        switch (code) {
          case Types.DECIMAL, Types.NUMERIC -> DataType.decimal(DataType.MAX_PRECISION, 0);
          case Types.BOOLEAN, Types.BIT -> DataType.BOOLEAN;
          case Types.TINYINT -> DataType.TINYINT;
          case Types.SMALLINT -> DataType.SMALLINT;
          case Types.INTEGER -> DataType.INTEGER;
          case Types.BIGINT -> DataType.BIGINT;
          case Types.REAL -> DataType.REAL;
          case Types.FLOAT, Types.DOUBLE -> DataType.DOUBLE;
          case Types.CHAR,
              Types.VARCHAR,
              Types.LONGVARCHAR,
              Types.CLOB,
              Types.NCHAR,
              Types.NVARCHAR,
              Types.LONGNVARCHAR,
              Types.NCLOB ->
              DataType.VARCHAR;
          case Types.DATE -> DataType.DATE;
          case Types.TIMESTAMP -> DataType.TIMESTAMP;
          case Types.TIME, Types.TIME_WITH_TIMEZONE -> DataType.TIME;
          case Types.TIMESTAMP_WITH_TIMEZONE -> DataType.TIMESTAMP_TZ;
          case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> DataType.VARBINARY;
          default -> null;
        });
  }

  boolean isNumber() {
    return Number.class.isAssignableFrom(javaClass);
  }

  boolean isText() {
    return code == Types.VARCHAR;
  }
}
