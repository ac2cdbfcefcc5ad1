package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.BatchUpdateException;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.Calendar;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreparedStatementTest extends JdbcTestBase {
  @BeforeEach
  void createTable() throws SQLException {
    statement.execute(
        "CREATE TABLE t (n INTEGER NOT NULL, price DECIMAL(6,2), sold DATE, name VARCHAR)");
  }

  private List<String> query(String sql, Object... values) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        query.setObject(i + 1, values[i]);
      }
      return rows(query.executeQuery());
    }
  }

  private void addRows() throws SQLException {
    statement.execute(
        "INSERT INTO t VALUES (1, 1.00, '2020-01-01', 'a'), (2, 1.01, '2020-01-02', 'b'), (3, NULL, NULL, NULL)");
  }

  static Stream<Arguments> comparisons() {
    return Stream.of(
        Arguments.of("n > ?", 1.5, "2 3"),
        Arguments.of("n = ?", new BigDecimal("1.5"), ""),
        Arguments.of("n = ?", new BigDecimal("2.00"), "2"),
        Arguments.of("n = ?", "2", "2"),
        Arguments.of("n > ?", "1.5", "2 3"),
        Arguments.of("n / ? = 1", "2.0", "2"),
        Arguments.of("n IN (?, 3)", 1.5f, "3"),
        Arguments.of("n BETWEEN ? AND 2", 1.4, "2"),
        Arguments.of("n < ?", 5_000_000_000L, "1 2 3"),
        Arguments.of("n < ?", "5000000000", "1 2 3"),
        Arguments.of("n < ?", new BigDecimal("4E+3"), "1 2 3"),
        Arguments.of("n < ?", BigInteger.TEN.pow(30), "1 2 3"),
        Arguments.of("n = ?", null, ""),
        Arguments.of("price > ?", new BigDecimal("1.005"), "2"),
        Arguments.of("price = ?", "1.005", ""),
        Arguments.of("price > ?", new BigDecimal("0.0007"), "1 2"),
        Arguments.of("price < ?", 1_000_000, "1 2"),
        Arguments.of("sold < ?", LocalDateTime.of(2020, 1, 1, 0, 0, 1), "1"),
        Arguments.of("sold < ?", "2020-01-01 00:00:01", "1"),
        Arguments.of("sold = ?", "2020-01-02", "2"),
        Arguments.of("sold = ?", Date.valueOf("2020-01-02"), "2"),
        Arguments.of("name = ?", "a' OR 'x' = 'x", ""),
        Arguments.of("name LIKE ?", "_", "1 2"),
        Arguments.of("? IS NULL AND n = 1", null, "1"),
        Arguments.of("? IS NULL OR n = 1", 5, "1"));
  }

  @ParameterizedTest
  @MethodSource("comparisons")
  void aBoundValueIsNeverRoundedToItsColumn(String condition, Object value, String expected)
      throws SQLException {
    addRows();
    assertThat(String.join(" ", query("SELECT n FROM t WHERE " + condition, value)))
        .isEqualTo(expected);
  }

  @Test
  void arithmeticFollowsTheBoundValuesType() throws SQLException {
    PreparedStatement half = connection.prepareStatement("SELECT ? / 2");
    half.setInt(1, 3);
    assertThat(rows(half.executeQuery())).containsExactly("1");
    half.setDouble(1, 3);
    assertThat(half.getMetaData().getColumnType(1)).isEqualTo(Types.DOUBLE);
    assertThat(rows(half.executeQuery())).containsExactly("1.5");
    assertThat(query("SELECT ? + ?", 2_000_000_000L, 2_000_000_000)).containsExactly("4000000000");
  }

  @Test
  void parametersStandInFunctionsAndLimits() throws SQLException {
    addRows();
    assertThat(query("SELECT upper(?), substring(? FROM ? FOR ?)", "é", "basalt", 2, 3L))
        .containsExactly("É|asa");
    assertThat(query("SELECT n FROM t ORDER BY n LIMIT ? OFFSET ?", 1, 1L)).containsExactly("2");
    assertThat(query("SELECT n FROM generate_series(?, ?) g(n)", 4, 5)).containsExactly("4", "5");
  }

  @Test
  void everyKindOfValueComesBack() throws SQLException {
    List<Object> values =
        List.of(
            true,
            (byte) -128,
            (short) 300,
            70_000,
            Long.MIN_VALUE,
            0.1f,
            Double.NaN,
            new BigDecimal("-0.0007"),
            new BigDecimal("9".repeat(38)),
            "a😀",
            LocalDate.of(1582, 10, 10),
            LocalDateTime.of(1969, 12, 31, 23, 59, 59, 999_999_000),
            Date.valueOf("1000-03-01"),
            Timestamp.valueOf("2020-02-29 01:02:03.000004"),
            Duration.ofMillis(-1500),
            Period.of(1, 2, 3));
    PreparedStatement echo = connection.prepareStatement("SELECT ?");
    for (Object value : values) {
      echo.setObject(1, value);
      ResultSet result = echo.executeQuery();
      assertThat(result.next()).isTrue();
      assertThat((Object) result.getObject(1, value.getClass())).isEqualTo(value);
    }
  }

  @Test
  void aTargetTypeConvertsTheValue() throws SQLException {
    PreparedStatement echo = connection.prepareStatement("SELECT ?, ?, ?, ?");
    echo.setObject(1, "12", Types.INTEGER);
    echo.setObject(2, 1.005, Types.DECIMAL, 2);
    echo.setObject(3, "0.0007", JDBCType.NUMERIC);
    echo.setCharacterStream(4, new StringReader("abcdef"), 3);
    assertThat(echo.getMetaData().getColumnType(1)).isEqualTo(Types.INTEGER);
    assertThat(rows(echo.executeQuery())).containsExactly("12|1.01|0.0007|abc");
  }

  @Test
  void aCalendarSaysWhichWallClockIsStored() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    Instant moment = Instant.parse("2020-06-30T20:00:00.123456Z");
    PreparedStatement text =
        connection.prepareStatement("SELECT CAST(? AS VARCHAR), CAST(? AS VARCHAR)");
    text.setTimestamp(1, Timestamp.from(moment), tokyo);
    text.setDate(2, new Date(moment.toEpochMilli()), tokyo);
    assertThat(rows(text.executeQuery())).containsExactly("2020-07-01 05:00:00.123456|2020-07-01");
  }

  @Test
  void badBindingsFailClearly() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement("SELECT n FROM t WHERE n = ? AND name <> '?'");
    assertFails("07001", query::executeQuery);
    assertFails("07009", () -> query.setInt(0, 1));
    assertFails("07009", () -> query.setInt(2, 1));
    assertFails("HYC00", () -> query.setObject(1, new Object()));
    assertFails("22003", () -> query.setBigDecimal(1, new BigDecimal("1E+999999999")));
    assertFails("22021", () -> query.setString(1, "a\uD83D"));
    assertFails("42809", () -> query.executeQuery("SELECT 1"));
    query.setString(1, "one");
    assertFails("22P02", query::executeQuery).hasMessageContaining("Parameter 1");
    for (Object far :
        List.of(LocalDate.MAX, LocalDateTime.MIN, Instant.MAX, Duration.ofDays(1L << 40))) {
      assertFails("22008", () -> query.setObject(1, far));
    }
    query.clearParameters();
    assertFails("07001", query::executeQuery);
    assertFails("42703", () -> connection.prepareStatement("SELECT nope FROM t WHERE n = ?"));
  }

  @Test
  void describesItselfBeforeRunning() throws SQLException {
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t (price, sold) VALUES (?, ?)");
    ParameterMetaData parameters = insert.getParameterMetaData();
    assertThat(parameters.getParameterCount()).isEqualTo(2);
    assertThat(
            List.of(
                parameters.getParameterType(1),
                parameters.getPrecision(1),
                parameters.getScale(1),
                parameters.getParameterType(2)))
        .containsExactly(Types.DECIMAL, 6, 2, Types.DATE);
    assertThat(insert.getMetaData()).isNull();
    assertThat(
            connection
                .prepareStatement("SELECT name FROM t WHERE n = ?")
                .getMetaData()
                .getColumnLabel(1))
        .isEqualTo("name");
  }

  @Test
  void noticesNewRowsAndNewTables() throws SQLException {
    PreparedStatement all = connection.prepareStatement("SELECT * FROM t WHERE n = ?");
    all.setInt(1, 1);
    assertThat(rows(all.executeQuery())).isEmpty();
    addRows();
    assertThat(rows(all.executeQuery())).containsExactly("1|1.00|2020-01-01|a");
    statement.execute("DROP TABLE t");
    assertFails("42P01", all::executeQuery);
    statement.execute("CREATE TABLE t AS SELECT 'new' AS word, 1.0 AS n");
    assertThat(rows(all.executeQuery())).containsExactly("new|1.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t (price, n) VALUES (?, ?)",
        "INSERT INTO t (price, n) VALUES (?, abs(?))"
      })
  void aBatchOfInsertsIsOneAppend(String sql) throws SQLException {
    PreparedStatement insert = connection.prepareStatement(sql);
    Object[] prices = {new BigDecimal("0.005"), 2, null, "3.5", 0.25};
    for (int n = 0; n < 5000; n++) {
      insert.setObject(1, prices[n % prices.length]);
      insert.setInt(2, n);
      insert.addBatch();
    }
    assertThat(insert.executeBatch()).hasSize(5000).containsOnly(1);
    String totals = "SELECT count(*), sum(n), count(price), sum(price) FROM t";
    assertThat(rows(totals)).containsExactly("5000|12497500|4000|5760.00");

    insert.addBatch();
    insert.setInt(1, 10_000);
    insert.addBatch();
    assertFails("22003", insert::executeBatch)
        .isInstanceOfSatisfying(
            BatchUpdateException.class, e -> assertThat(e.getUpdateCounts()).isEmpty());
    assertThat(insert.executeBatch()).isEmpty();
    assertThat(rows(totals)).containsExactly("5000|12497500|4000|5760.00");
  }

  @Test
  void eachRunOfABatchThatReadsSeesTheOnesBefore() throws SQLException {
    addRows();
    PreparedStatement doubling =
        connection.prepareStatement("INSERT INTO t (n) SELECT n + ? FROM t");
    doubling.setInt(1, 10);
    doubling.addBatch();
    doubling.addBatch();
    assertThat(doubling.executeBatch()).containsExactly(3, 6);
  }

  @Test
  void anExpressionInAnInsertUsesTheBoundValueUnrounded() throws SQLException {
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t (n) VALUES (? * 10)");
    insert.setDouble(1, 1.4);
    insert.executeUpdate();
    assertThat(rows("SELECT n FROM t")).containsExactly("14");
  }
}
