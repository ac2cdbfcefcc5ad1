package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns whose dates and times differ in their zones or their precision. */
class FileTimesTest extends FileTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv", "json", "arrow"})
  void filesWithAndWithoutZonesCompareAsMoments(String format) throws Exception {
    run("COPY (SELECT 1 AS k, DATE '2024-01-01' AS t) TO '@/1.%s'".formatted(format));
    run("COPY (SELECT 2 AS k, TIMESTAMP '2024-01-01 10:00:00' AS t) TO '@/2.%s'".formatted(format));
    run(
        "COPY (SELECT 3 AS k, TIMESTAMPTZ '2024-01-01 09:30:00+00' AS t) TO '@/3.%s'"
            .formatted(format));
    run("SET time_zone = 'Europe/Oslo'");
    assertThat(rows("FROM '@/*.%s' ORDER BY t".formatted(format)))
        .containsExactly(
            "1|2024-01-01 00:00:00+01", "2|2024-01-01 10:00:00+01", "3|2024-01-01 10:30:00+01");
    assertThat(rows("SELECT k FROM '@/*.%s' WHERE t < '2024-01-01 09:15:00+00'".formatted(format)))
        .containsExactly("1", "2");
  }

  @Test
  void aWrittenDateAmongMomentsStartsAtLocalMidnight() throws Exception {
    run("SET time_zone = 'Europe/Oslo'");
    write("f.json", "{\"t\": \"31.01.2024\"}\n{\"t\": \"2024-01-31T10:00:00Z\"}\n");
    write("f.csv", "t\n31.01.2024\n2024-01-31T10:00:00Z\n");
    assertThat(rows("FROM '@/f.json'"))
        .containsExactly("2024-01-31 00:00:00+01", "2024-01-31 11:00:00+01")
        .isEqualTo(rows("FROM '@/f.csv'"));
  }

  @Test
  void hoursBeyondParquetsRangeAreWrittenAsDays() throws Exception {
    run("COPY (VALUES (INTERVAL '1193 hours'), (INTERVAL '1 day 2000 hours')) TO '@/f.parquet'");
    assertThat(rows("SELECT i, i = INTERVAL '2024 hours' FROM '@/f.parquet' AS f (i)"))
        .containsExactly("1193:00:00|false", "84 days 08:00:00|true");
    assertFails(
        "22008",
        () -> run("COPY (VALUES (INTERVAL '2147483647 days 2000 hours')) TO '@/f.parquet'"));
  }

  @Test
  void aLateDigitPastMicrosecondsIsKept() throws Exception {
    write(
        "f.csv",
        "moment,clock,zeros\n"
            + "2024-01-01 10:00:00.5,10:00:00.5,2024-01-01 10:00:00.5\n".repeat(20_000)
            + "2024-01-01 10:00:00.5000001,10:00:00.500000002,2024-01-01 10:00:00.500000000\n");
    try (Statement statement = connection.createStatement()) {
      assertThat(rows(statement.executeQuery(sql("FROM '@/f.csv' OFFSET 20000"))))
          .containsExactly("2024-01-01 10:00:00.5000001|10:00:00.500000002|2024-01-01 10:00:00.5");
      assertThat(statement.getWarnings().getMessage()).contains("\"moment\"", "option types");
    }
    assertThat(rows("SELECT DISTINCT moment FROM read_csv('@/f.csv', types = ['TIMESTAMP'])"))
        .containsExactly("2024-01-01 10:00:00.5");
  }
}
