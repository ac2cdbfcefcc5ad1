package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.runtime.Tuning;
import dev.basalt.driver.session.Session;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultSetTest extends JdbcTestBase {
  private static final String EVERY_TYPE =
      "SELECT true, CAST(1 AS TINYINT), CAST(2 AS SMALLINT), 3, CAST(4 AS BIGINT), CAST(5 AS DECIMAL(9,2)),"
          + " CAST(0.5 AS REAL), CAST(0.25 AS DOUBLE), 'é', DATE '2020-02-29', TIMESTAMP '2020-02-29 01:02:03.5'";

  @Test
  void getObjectGivesTheClassThatMetadataNames() throws SQLException {
    ResultSet result = row(EVERY_TYPE);
    ResultSetMetaData columns = result.getMetaData();
    List<Object> values = new ArrayList<>();
    List<JDBCType> types = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      values.add(result.getObject(column));
      types.add(JDBCType.valueOf(columns.getColumnType(column)));
      assertThat(result.getObject(column).getClass().getName())
          .isEqualTo(columns.getColumnClassName(column));
    }
    assertThat(values)
        .containsExactly(
            true,
            1,
            2,
            3,
            4L,
            new BigDecimal("5.00"),
            0.5f,
            0.25,
            "é",
            Date.valueOf("2020-02-29"),
            Timestamp.valueOf("2020-02-29 01:02:03.5"));
    assertThat(types)
        .hasToString(
            "[BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL, REAL, DOUBLE, VARCHAR, DATE, TIMESTAMP]");
    assertThat(
            List.of(columns.getPrecision(6), columns.getScale(6), columns.getColumnDisplaySize(6)))
        .containsExactly(9, 2, 11);
  }

  @Test
  void nullReadsAsZeroOrNull() throws SQLException {
    ResultSet result = row("SELECT CAST(NULL AS DATE), NULL, 0");
    for (int column = 1; column <= 2; column++) {
      assertThat(result.getInt(column)).isZero();
      assertThat(result.wasNull()).isTrue();
      assertThat(result.getBoolean(column)).isFalse();
      assertThat(
              Arrays.asList(
                  result.getString(column),
                  result.getObject(column),
                  result.getObject(column, Long.class),
                  result.getTimestamp(column)))
          .containsOnlyNulls();
    }
    assertThat(result.getInt(3)).isZero();
    assertThat(result.wasNull()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-12.75",
        "CAST(-12.75 AS DECIMAL(38,30))",
        "CAST(-12.75 AS REAL)",
        "CAST(-12.75 AS DOUBLE)",
        "' -1275e-2 '"
      })
  void numbersConvertAndLoseOnlyTheirFraction(String number) throws SQLException {
    ResultSet result = row("SELECT " + number);
    assertThat(result.getByte(1)).isEqualTo((byte) -12);
    assertThat(result.getLong(1)).isEqualTo(-12);
    assertThat(result.getObject(1, BigInteger.class)).isEqualTo(-12);
    assertThat(result.getFloat(1)).isEqualTo(-12.75f);
    assertThat(result.getDouble(1)).isEqualTo(-12.75);
    assertThat(result.getBigDecimal(1)).isEqualByComparingTo("-12.75");
  }

  @Test
  void decimalsBecomeTheNearestDouble() throws SQLException {
    Random random = new Random(1);
    PreparedStatement echo = connection.prepareStatement("SELECT CAST(? AS DECIMAL(38,15))");
    for (int i = 0; i < 300; i++) {
      BigDecimal value = new BigDecimal(new BigInteger(40 + random.nextInt(40), random), 15);
      echo.setString(1, value.toPlainString());
      ResultSet result = echo.executeQuery();
      assertThat(result.next()).isTrue();
      assertThat(result.getDouble(1)).isEqualTo(Double.parseDouble(value.toString()));
    }
  }

  @Test
  void aValueThatDoesNotFitIsAnError() throws SQLException {
    ResultSet result =
        row(
            "SELECT 2147483648 AS big, 9223372036854775808, CAST('NaN' AS DOUBLE), 1e300, 'x', '1e999999999', DATE '2020-01-01'");
    assertFails("22003", () -> result.getInt(1)).hasMessageContaining("\"big\"");
    assertFails("22003", () -> result.getLong(2));
    assertFails("22003", () -> result.getLong(3));
    assertFails("22003", () -> result.getBigDecimal(3));
    assertFails("22003", () -> result.getFloat(4));
    assertFails("22P02", () -> result.getInt(5));
    assertFails("22P02", () -> result.getBoolean(5));
    assertFails("22003", () -> result.getLong(6));
    assertFails("22003", () -> result.getObject(6, BigInteger.class));
    assertFails("42846", () -> result.getLong(7));
    assertFails("42846", () -> result.getDate(1));
    assertFails("HYC00", () -> result.getObject(1, StringBuilder.class));
  }

  @Test
  void textAndBooleansConvert() throws SQLException {
    ResultSet result =
        row("SELECT 'true', '0', true, 2, '2020-02-29', CAST(0.00000001 AS DECIMAL(9,8))");
    assertThat(List.of(result.getBoolean(1), result.getBoolean(2), result.getBoolean(4)))
        .containsExactly(true, false, true);
    assertThat(result.getInt(3)).isEqualTo(1);
    assertThat(result.getString(3)).isEqualTo("true");
    assertThat(result.getObject(5, LocalDate.class)).isEqualTo("2020-02-29");
    assertThat(result.getString(6)).isEqualTo("0.00000001");
  }

  @Test
  void datesAndTimestampsConvert() throws SQLException {
    ResultSet result =
        row("SELECT DATE '2020-07-01', TIMESTAMP '1969-12-31 23:59:59.000001', DATE '1000-03-01'");
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    assertThat(result.getDate(1, tokyo).getTime())
        .isEqualTo(Instant.parse("2020-06-30T15:00:00Z").toEpochMilli());
    assertThat(result.getTimestamp(2, tokyo).toInstant()).isEqualTo("1969-12-31T14:59:59.000001Z");
    assertThat(result.getObject(1, LocalDateTime.class)).isEqualTo("2020-07-01T00:00");
    assertThat(result.getObject(2, LocalDate.class)).isEqualTo("1969-12-31");
    assertThat(result.getTime(2)).hasToString("23:59:59");
    assertThat(result.getDate(3)).hasToString("1000-03-01");
  }

  @Test
  void theJvmsZoneDoesNotShiftStoredValues() throws SQLException {
    TimeZone original = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try {
      statement.execute("CREATE TABLE t (moment TIMESTAMP, day DATE)");
      PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)");
      insert.setTimestamp(1, Timestamp.valueOf("2021-07-01 23:30:00"));
      insert.setDate(2, Date.valueOf("2021-07-01"));
      insert.execute();
      ResultSet result =
          row(
              "SELECT moment, day, TIMESTAMP '2021-03-14 02:30:00' FROM t WHERE moment = TIMESTAMP '2021-07-01 23:30:00' AND day = DATE '2021-07-01'");
      assertThat(result.getTimestamp(1).toInstant()).isEqualTo("2021-07-02T03:30:00Z");
      assertThat(result.getObject(1, OffsetDateTime.class)).hasToString("2021-07-01T23:30-04:00");
      assertThat(result.getDate(2)).hasToString("2021-07-01");
      // An hour that New York's clocks skipped.
      assertThat(result.getObject(3, LocalDateTime.class)).isEqualTo("2021-03-14T02:30");
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @Test
  void labelsIgnoreCaseAndTheFirstWins() throws SQLException {
    ResultSet result = row("SELECT 1 AS Total, 2 AS total");
    assertThat(result.getMetaData().getColumnLabel(1)).isEqualTo("Total");
    assertThat(result.getInt("total")).isEqualTo(1);
    assertFails("42703", () -> result.getInt("sum")).hasMessageContaining("Total");
    assertFails("07009", () -> result.getInt(3));
  }

  @Test
  void knowsItsPositionAcrossBatches() throws SQLException {
    connection.unwrap(Session.class).setTuning(new Tuning(2, Tuning.CodeGeneration.NEVER, false));
    ResultSet result = statement.executeQuery("SELECT n FROM generate_series(1, 40) g(n)");
    assertThat(result.isBeforeFirst()).isTrue();
    assertFails("24000", () -> result.getInt(1));
    for (int n = 1; n <= 40; n++) {
      assertThat(result.next()).isTrue();
      assertThat(List.of(result.isFirst(), result.isLast())).containsExactly(n == 1, n == 40);
      assertThat(List.of(result.getRow(), result.getInt(1))).containsOnly(n);
    }
    assertThat(List.of(result.next(), result.next(), result.isBeforeFirst())).containsOnly(false);
    assertThat(result.isAfterLast()).isTrue();
    assertFails("24000", () -> result.getInt(1));
    assertFails("24000", result::previous);

    ResultSet empty = statement.executeQuery("SELECT 1 WHERE false");
    assertThat(List.of(empty.isBeforeFirst(), empty.next(), empty.isAfterLast()))
        .containsOnly(false);
  }
}
