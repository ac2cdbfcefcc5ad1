package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bytes, times, UUIDs and nested values on their way in and out through JDBC. */
class TypeMappingTest {
  private static final Instant MOMENT = Instant.parse("2024-11-03T05:30:00.123456Z");
  private static final UUID ID = UUID.fromString("a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11");

  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:basalt:?time_zone=America/New_York");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  private ResultSet firstRow(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    ResultSet rows = statement.executeQuery();
    assertThat(rows.next()).isTrue();
    return rows;
  }

  private ResultSet stored(String type, Object value) throws SQLException {
    connection.createStatement().execute("CREATE TABLE t (v " + type + ")");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
    insert.setObject(1, value);
    insert.executeUpdate();
    return firstRow("SELECT v FROM t WHERE v = ?", value);
  }

  static Stream<Arguments> values() {
    OffsetDateTime shown = MOMENT.atOffset(ZoneOffset.ofHours(-4));
    return Stream.of(
        Arguments.of("BLOB", new byte[] {0, -1}, new byte[] {0, -1}, Types.VARBINARY, "\\x00\\xFF"),
        Arguments.of(
            "TIME", LocalTime.of(7, 8, 9), Time.valueOf("07:08:09"), Types.TIME, "07:08:09"),
        Arguments.of(
            "TIME", Time.valueOf("07:08:09"), Time.valueOf("07:08:09"), Types.TIME, "07:08:09"),
        Arguments.of("UUID", ID, ID, Types.OTHER, ID.toString()),
        Arguments.of("UUID", ID.toString(), ID, Types.OTHER, ID.toString()),
        Arguments.of("MAP(TEXT, BIGINT)", Map.of("a", 1), Map.of("a", 1L), Types.OTHER, "{a=1}"),
        moment(MOMENT, shown),
        moment(MOMENT.atZone(ZoneId.of("Asia/Tokyo")), shown),
        moment(Timestamp.from(MOMENT), shown),
        moment("2024-11-03 01:30:00.123456-04", shown));
  }

  private static Arguments moment(Object given, OffsetDateTime shown) {
    return Arguments.of(
        "TIMESTAMPTZ",
        given,
        shown,
        Types.TIMESTAMP_WITH_TIMEZONE,
        "2024-11-03 01:30:00.123456-04");
  }

  @ParameterizedTest
  @MethodSource("values")
  void storesFindsAndReturns(String type, Object given, Object expected, int code, String text)
      throws SQLException {
    ResultSet row = stored(type, given);
    assertThat(row.getObject(1)).isEqualTo(expected);
    assertThat(row.getString(1)).isEqualTo(text);
    assertThat(row.getMetaData().getColumnType(1)).isEqualTo(code);
  }

  @Test
  void aCalendarDoesNotMoveAMoment() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    PreparedStatement query = connection.prepareStatement("SELECT CAST(? AS TIMESTAMPTZ)");
    query.setTimestamp(1, Timestamp.from(MOMENT), tokyo);
    ResultSet row = query.executeQuery();
    row.next();
    assertThat(row.getTimestamp(1, tokyo).toInstant()).isEqualTo(MOMENT);
    assertThat(row.getObject(1, Instant.class)).isEqualTo(MOMENT);
    assertThat(row.getObject(1, LocalTime.class)).isEqualTo("01:30:00.123456");
  }

  @Test
  void textIsReadInTheConnectionsZone() throws SQLException {
    assertThat(stored("TIMESTAMPTZ", "2024-01-01 00:00").getObject(1, Instant.class))
        .isEqualTo("2024-01-01T05:00:00Z");
  }

  @Test
  void aCachedPlanReadsTheClockAgain() throws SQLException {
    for (int run = 0; run < 3; run++) {
      Instant before = Instant.now().truncatedTo(ChronoUnit.MICROS);
      assertThat(firstRow("SELECT now()").getObject(1, Instant.class))
          .isBetween(before, Instant.now());
    }
  }

  @Test
  void listsAreArrays() throws SQLException {
    Array array = stored("BIGINT[]", Arrays.asList(1, null, 3)).getArray("v");
    assertThat(array.getBaseType()).isEqualTo(Types.BIGINT);
    assertThat((Long[]) array.getArray()).containsExactly(1L, null, 3L);
    ResultSet last = array.getResultSet(3, 5);
    last.next();
    assertThat(List.of(last.getInt(1), last.getInt(2))).containsExactly(3, 3);
    assertThat(last.next()).isFalse();
    Array dates = connection.createArrayOf("date", new String[] {"2024-05-06"});
    ResultSet row = firstRow("SELECT ?, ?, ?", dates, new int[][] {{1}, {}}, List.of());
    assertThat((Object) row.getObject(1, List.class))
        .isEqualTo(List.of(java.sql.Date.valueOf("2024-05-06")));
    assertThat(row.getString(2) + row.getString(3)).isEqualTo("[[1], []][]");
    assertThatThrownBy(() -> firstRow("SELECT ?", List.of(1, "a")))
        .hasMessageContaining("both INTEGER and VARCHAR");
  }

  @Test
  void structsAreStructs() throws SQLException {
    String type = "STRUCT(n INTEGER, id UUID)";
    Struct struct =
        (Struct) stored(type, connection.createStruct(type, new Object[] {1L, ID})).getObject(1);
    assertThat(struct.getSQLTypeName()).isEqualTo(type);
    assertThat(struct.getAttributes()).containsExactly(1, ID);
  }

  @Test
  void bytesComeFromAndGoToStreams() throws Exception {
    PreparedStatement query = connection.prepareStatement("SELECT ? AS b");
    query.setBinaryStream(1, new ByteArrayInputStream(new byte[] {1, 2, 3}), 2);
    ResultSet row = query.executeQuery();
    row.next();
    assertThat(row.getBinaryStream("b").readAllBytes()).containsExactly(1, 2);
    assertThat(firstRow("SELECT ?", row.getBlob(1)).getBytes(1)).containsExactly(1, 2);
  }
}
