package dev.basalt.tests.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.api.Appender;
import dev.basalt.api.BasaltConnection;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AppenderTest extends InterchangeTestBase {
  private BasaltConnection basalt;

  @BeforeEach
  void createTable() throws SQLException {
    basalt = connection.unwrap(BasaltConnection.class);
    statement.execute("CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR NOT NULL)");
  }

  @Test
  void javaValuesTakeTheirColumnsTypes() throws Exception {
    statement.execute(EVERY_TYPE);
    List<Object> expected = values("FROM every").get(0);
    statement.execute("DELETE FROM every");
    Map<String, LocalDate> map = new LinkedHashMap<>();
    map.put("k", LocalDate.of(2020, 1, 2));
    map.put("n", null);
    try (Appender appender = basalt.appender("main", "EVERY")) {
      appender.append(true).append(127).append((short) 32767).append("2147483647");
      appender.append(Long.MAX_VALUE).append(1234567.89);
      appender.append(new BigDecimal("1234567890123456789012345678.0123456789"));
      appender.append(1.5f).append(0.1).append("é\"\\😀").append(new byte[] {0, -1, 'a'});
      appender.appendRow(
          LocalDate.of(2024, 2, 29),
          LocalTime.MAX,
          LocalDateTime.parse("2024-05-06T07:08:09.123456"),
          OffsetDateTime.parse("2024-05-06T07:08:09+02:00"),
          "P1Y2M3DT4H5M6.5S",
          UUID.fromString("00112233-4455-6677-8899-aabbccddeeff"),
          Arrays.asList(1L, null, 3L),
          connection.createStruct(
              "STRUCT(a INTEGER, b VARCHAR[])", new Object[] {1, new String[] {"x", null}}),
          map);
    }
    assertThat(values("FROM every")).containsExactly(expected);
  }

  @Test
  void aTimestampKeepsItsMomentInAnyZone() throws Exception {
    statement.execute("SET time_zone = 'Asia/Kathmandu'; CREATE TABLE v (x TIMESTAMPTZ)");
    Instant moment = Instant.parse("2024-05-06T07:08:09Z");
    try (Appender appender = basalt.appender("v")) {
      appender.appendRow(Timestamp.from(moment));
    }
    assertThat(values("FROM v")).containsExactly(List.of(moment));
  }

  @Test
  void aValueThatWouldChangeIsRefused() throws Exception {
    Object[][] cases = {
      {"TINYINT", 128},
      {"INTEGER", 1.5},
      {"INTEGER", "1.5"},
      {"INTEGER", Double.NaN},
      {"DECIMAL(4,2)", 100},
      {"DECIMAL(4,2)", new BigDecimal("0.125")},
      {"DECIMAL(4,2)", 0.125},
      {"REAL", 1e300},
      {"BOOLEAN", 2},
      {"DATE", LocalDateTime.of(2024, 1, 1, 12, 0)},
      {"DATE", "2024-01-01 12:00"},
      {"INTEGER[]", List.of(1.0, 2.5)},
      {"INTEGER[]", "[1, 2.5]"},
      {"VARCHAR", "\ud800"}
    };
    for (Object[] each : cases) {
      statement.execute("CREATE OR REPLACE TABLE v (x " + each[0] + ")");
      try (Appender appender = basalt.appender("v")) {
        assertFails("22", () -> appender.append(each[1]))
            .as(Arrays.toString(each))
            .hasMessageContaining("column \"x\"");
      }
    }
  }

  @Test
  void aBadValueDropsOnlyItsRow() throws Exception {
    try (Appender appender = basalt.appender("t")) {
      appender.appendRow(1, "a");
      assertFails("23502", () -> appender.appendRow(2, null))
          .hasMessageContainingAll("\"name\"", "dropped");
      assertFails("22023", () -> appender.appendRow(3));
      assertFails("22023", () -> appender.appendRow(4, "d", "extra"));
      appender.append(5).append('e').endRow();
    }
    assertThat(rows("FROM t")).containsExactly("1|a", "5|e");
  }

  @Test
  void manyRowsKeepTheirOrder() throws Exception {
    try (Appender appender = basalt.appender("t")) {
      for (int id = 0; id < 140_000; id++) {
        appender.append(id).append("n").endRow();
      }
    }
    assertThat(rows("SELECT id FROM t OFFSET 131071 LIMIT 2")).containsExactly("131071", "131072");
    assertThat(rows("SELECT count(*) FROM t")).containsExactly("140000");
  }

  @Test
  void rowsBelongToTheTransactionInWhichTheyWereFinished() throws Exception {
    try (Appender appender = basalt.appender("t")) {
      appender.appendRow(1, "committed by itself");
      connection.setAutoCommit(false);
      appender.appendRow(2, "rolled back");
      connection.rollback();
      appender.appendRow(3, "before the savepoint");
      Savepoint savepoint = connection.setSavepoint();
      appender.appendRow(4, "after it");
      connection.rollback(savepoint);
      appender.appendRow(5, "committed");
      connection.commit();
      appender.appendRow(6, "seen, then rolled back in SQL");
      assertThat(rows("SELECT id FROM t")).containsExactly("1", "3", "5", "6");
      appender.appendRow(7, "rolled back in SQL");
      statement.execute("ROLLBACK");
    }
    assertThat(rows("SELECT id FROM t")).containsExactly("1", "3", "5");
  }

  @Test
  void aFailedWriteSaysWhichRowsWereLost() throws Exception {
    try (Appender appender = basalt.appender("t")) {
      appender.appendRow(1, "a").flush();
      appender.appendRow(2, "b").appendRow(1, "again");
      assertFails("23505", appender::flush).hasMessageContaining("from number 2 on");
      assertFails("23505", () -> appender.appendRow(3, "c"));
    }
    Appender unaware = basalt.appender("t").appendRow(1, "again");
    assertFails("23505", () -> rows("SELECT 1"));
    assertFails("23505", unaware::close);
    assertThat(rows("FROM t")).containsExactly("1|a");
  }

  @Test
  void closingLosesNothingSilently() throws Exception {
    Appender appender = basalt.appender("t").appendRow(1, "a").append(2);
    assertFails("22023", appender::close).hasMessageContaining("middle of a row");
    assertFails("55000", () -> appender.append(3));
    assertThat(rows("FROM t")).containsExactly("1|a");

    String url = "jdbc:basalt:" + folder.resolve("database");
    try (Connection first = DriverManager.getConnection(url)) {
      first.createStatement().execute("CREATE TABLE u (n INTEGER)");
      first.unwrap(BasaltConnection.class).appender("u").appendRow(1);
    }
    Appender uncommitted;
    try (Connection second = DriverManager.getConnection(url)) {
      assertThat(rows(second.createStatement(), "FROM u")).containsExactly("1");
      second.setAutoCommit(false);
      uncommitted = second.unwrap(BasaltConnection.class).appender("u").appendRow(2);
    }
    assertFails("08003", uncommitted::close).hasMessageContaining("were not added");
  }

  @Test
  void theTableMustExistAndKeepItsColumns() throws Exception {
    assertFails("42P01", () -> basalt.appender("missing"));
    statement.execute("CREATE VIEW v AS FROM t");
    assertFails("42809", () -> basalt.appender("v"));
    try (Appender appender = basalt.appender("t")) {
      statement.execute("ALTER TABLE t ADD COLUMN more INTEGER");
      assertFails("42804", appender.appendRow(1, "a")::flush);
    }
    connection.setReadOnly(true);
    assertFails("25006", () -> basalt.appender("t"));
  }
}
