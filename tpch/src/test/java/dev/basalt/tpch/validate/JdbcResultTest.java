package dev.basalt.tpch.validate;

import static dev.basalt.tpch.validate.SortKey.ascending;
import static dev.basalt.tpch.validate.SortKey.descending;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tpch.validate.Mismatch.Kind;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The validator on what a real driver returns. */
class JdbcResultTest {
  private static Connection duckDb;

  @BeforeAll
  static void connect() throws SQLException {
    duckDb = DuckDb.inMemory();
  }

  @AfterAll
  static void disconnect() throws SQLException {
    duckDb.close();
  }

  private static Result select(String rest) throws SQLException {
    return Result.query(duckDb, "SELECT " + rest);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sum(3::INTEGER)                  | 3::BIGINT                        |
          sum(3::BIGINT)                   | 3::DECIMAL(38,0)                 |
          3::UBIGINT                       | 3::TINYINT                       |
          0.1::REAL                        | 0.1::DOUBLE                      |
          NULL                             | NULL::INTEGER                    |
          INTERVAL 1 DAY                   | INTERVAL 24 HOUR                 |
          [1::HUGEINT, NULL]               | [1.0, NULL]                      |
          [0.3e0]                          | [0.1e0 + 0.2e0]                  |
          MAP {'a': 1, 'b': 2}             | MAP {'b': 2, 'a': 1}             |
          TIMESTAMPTZ '2020-01-01 2:00+02' | TIMESTAMPTZ '2020-01-01 0:00+00' |
          ''::BLOB                         | ''::BLOB                         |
          1                                | '1'                              | COLUMN_TYPE
          1.0                              | 1::DOUBLE                        | COLUMN_TYPE
          true                             | 1                                | COLUMN_TYPE
          DATE '2020-01-01'                | TIMESTAMP '2020-01-01'           | COLUMN_TYPE
          TIMESTAMP '2020-01-01'           | TIMESTAMPTZ '2020-01-01'         | COLUMN_TYPE
          '1'::BIT                         | '1'::BIGNUM                      | COLUMN_TYPE
          NULL                             | 1                                | VALUE
          0.1::DOUBLE                      | 0.1::REAL                        | VALUE
          DATE '0002-01-01 (BC)'           | DATE '0002-01-01'                | VALUE
          TIME '01:00:00.000001'           | TIME '01:00:00'                  | VALUE
          INTERVAL 1 HOUR                  | -INTERVAL 1 HOUR                 | VALUE
          'a'::BLOB                        | 'b'::BLOB                        | VALUE
          [1, 2]                           | [2, 1]                           | VALUE
          [1]                              | [1, NULL]                        | VALUE
          [1]                              | [1e0]                            | VALUE
          {'a': 1e0, 'b': 10000000000001}  | {'a': 1e0, 'b': 10000000000002}  | VALUE
          MAP {'a': 1}                     | MAP {'a': 2}                     | VALUE
          """)
  void judgesTypesByFamily(String expected, String actual, Kind fault) throws SQLException {
    assertThat(
            Validator.forQuery(actual).check(select(expected), select(actual)).map(Mismatch::kind))
        .isEqualTo(Optional.ofNullable(fault));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "true, false",
        "1e0, 'NaN'::DOUBLE, '-Infinity'::DOUBLE, 'Infinity'::DOUBLE",
        "'b', 'B', '', chr(65313), chr(128512)",
        "'\\xFF'::BLOB, 'a'::BLOB, 'ab'::BLOB",
        "DATE '10000-01-01', DATE '2000-01-01', DATE '0044-03-15 (BC)'",
        "TIME '10:00:00', TIME '09:00:00.5', TIME '09:00:00'",
        "TIMESTAMP '10000-01-01', TIMESTAMP '1582-10-10', TIMESTAMP '1582-10-16'",
        "TIMESTAMPTZ '2020-01-01 01:00+05', TIMESTAMPTZ '2020-01-01 00:00+00'",
        "INTERVAL 1 MONTH, INTERVAL 29 DAY, INTERVAL 721 HOUR, -INTERVAL 1 YEAR",
        "UUID 'f0000000-0000-0000-0000-000000000000', UUID '10000000-0000-0000-0000-000000000000'",
        "[1, 2], [1], [1, NULL], []",
        "{'a': 1, 'b': 'z'}, {'a': 2, 'b': 'a'}, {'a': 1, 'b': NULL}"
      })
  void ordersEachTypeAsDuckDbDoes(String values) throws SQLException {
    String rows = "unnest([NULL, " + values + "]) ORDER BY 1";
    Result up = select(rows);
    Result down = select(rows + " DESC");
    Validator validator = Validator.forQuery(rows);
    assertThat(validator.orderBy(ascending(1)).check(down, up)).isEmpty();
    assertThat(validator.orderBy(descending(1)).check(up, down)).isEmpty();
    assertThat(validator.orderBy(ascending(1).nullsFirst()).check(up, down).map(Mismatch::kind))
        .contains(Kind.ORDER);
  }

  @Test
  void readsWhatATestWritesByHand() throws SQLException {
    Result expected =
        Result.withColumns(
                TypeFamily.EXACT,
                TypeFamily.DATE,
                TypeFamily.TIMESTAMP,
                TypeFamily.TIMESTAMP_WITH_ZONE,
                TypeFamily.INTERVAL,
                TypeFamily.INTERVAL,
                TypeFamily.BINARY,
                TypeFamily.LIST,
                TypeFamily.MAP)
            .row(
                3,
                LocalDate.of(1582, 10, 10),
                LocalDateTime.of(2020, 1, 2, 0, 0),
                Instant.EPOCH,
                Period.of(1, 2, 3),
                Duration.ofMillis(-90_500),
                new byte[] {'a'},
                Arrays.asList(1, null),
                Map.of("k", 1))
            .build();
    Result actual =
        select(
            """
            7 / 2, DATE '1582-10-10', DATE '2020-01-01' + INTERVAL 1 DAY, TIMESTAMPTZ '1970-01-01 01:00+01',
            INTERVAL '14 months 3 days', -INTERVAL '90.5 seconds', 'a'::BLOB, [1, NULL], MAP {'k': 1}""");
    assertThat(Validator.forQuery("by hand").check(expected, actual)).isEmpty();
  }
}
