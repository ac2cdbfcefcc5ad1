package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Times in a JVM and a connection whose zones differ, neither UTC. What was bound is checked as
 * SQL's text, and what is read comes from a literal, so that two errors cannot cancel out.
 */
class TimeZonesTest extends JdbcTestBase {
  private final TimeZone usual = TimeZone.getDefault();

  @BeforeEach
  void setZones() throws SQLException {
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    statement.execute("SET time_zone = 'Asia/Tokyo'");
  }

  @AfterEach
  void restoreZone() {
    TimeZone.setDefault(usual);
  }

  private String bound(Object value, int type) throws SQLException {
    PreparedStatement text = connection.prepareStatement("SELECT CAST(? AS VARCHAR)");
    text.setObject(1, value, type);
    return rows(text.executeQuery()).get(0);
  }

  @Test
  void wallClocksAreStoredAndReadUnchanged() throws SQLException {
    statement.execute("CREATE TABLE t (a TIMESTAMP, b DATE, c TIME, d TIMESTAMPTZ)");
    Timestamp late = Timestamp.valueOf("2024-06-30 23:30:00.123456");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?, ?)");
    insert.setTimestamp(1, late);
    insert.setDate(2, Date.valueOf("2024-06-30"));
    insert.setTime(3, Time.valueOf("23:30:00"));
    insert.setTimestamp(4, late);
    insert.execute();
    assertThat(rows("SELECT a::VARCHAR, b::VARCHAR, c::VARCHAR, d::VARCHAR FROM t"))
        .containsExactly(
            "2024-06-30 23:30:00.123456|2024-06-30|23:30:00|2024-07-01 12:30:00.123456+09");

    ResultSet result =
        row(
            "SELECT TIMESTAMP '2024-06-30 23:30:00.123456', DATE '2024-06-30', TIMESTAMPTZ '2024-07-01 12:30:00.123456', TIME '23:30'");
    assertThat(List.of(result.getTimestamp(1), result.getTimestamp(3))).containsOnly(late);
    assertThat(result.getDate(2)).hasToString("2024-06-30");
    assertThat(result.getObject(4, OffsetTime.class)).hasToString("23:30+09:00");
  }

  @Test
  void aTargetTypeConvertsInTheConnectionsZone() throws SQLException {
    int moment = Types.TIMESTAMP_WITH_TIMEZONE;
    assertThat(bound("2024-01-02 03:04:05", moment)).isEqualTo("2024-01-02 03:04:05+09");
    assertThat(bound(LocalDate.of(2024, 1, 2), moment)).isEqualTo("2024-01-02 00:00:00+09");
    assertThat(bound(OffsetDateTime.parse("2024-01-02T20:00Z"), Types.DATE))
        .isEqualTo("2024-01-03");
    assertThat(bound(OffsetTime.parse("20:00+02:00"), Types.TIME_WITH_TIMEZONE))
        .isEqualTo("03:00:00");
    assertThat(bound(Time.valueOf("03:04:05"), Types.TIMESTAMP)).isEqualTo("1970-01-01 03:04:05");
    // The first of the two times that New York's clocks showed 01:30 that night.
    assertThat(bound(Timestamp.from(Instant.parse("2024-11-03T05:30:00Z")), moment))
        .isEqualTo("2024-11-03 14:30:00+09");
    assertThat(
            connection.createArrayOf("TIMESTAMPTZ", new String[] {"2024-01-02 09:00"}).getArray())
        .isEqualTo(new OffsetDateTime[] {OffsetDateTime.parse("2024-01-02T09:00+09:00")});
  }
}
