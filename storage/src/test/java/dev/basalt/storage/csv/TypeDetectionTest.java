package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypeDetectionTest extends CsvFixture {
  private Table column(String delimiter, String values, Object... options) {
    StringBuilder content = new StringBuilder("k" + delimiter + "v\n");
    for (String value : values.split(" & ", -1)) {
      content
          .append("1")
          .append(delimiter)
          .append(value.contains(delimiter) ? '"' + value + '"' : value)
          .append('\n');
    }
    return read(content.toString(), options);
  }

  private static String values(Table table) {
    return table.text().substring(2).replace("; 1|", " & ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          , → 1 & -9223372036854775808           → BIGINT        → 1 & -9223372036854775808
          , → 1 & 9223372036854775808            → DECIMAL(38,0) → 1 & 9223372036854775808
          , → 1 & 2.5 & .5 & 1e3                 → DOUBLE        → 1.0 & 2.5 & 0.5 & 1000.0
          , → 0.30000000000000004 & NaN & -inf   → DOUBLE        → 0.30000000000000004 & nan & -inf
          , → 1.000000000000000056e-01           → DOUBLE        → 0.1
          , → 0.5 & 9007199254740993             → DECIMAL(17,1) → 0.5 & 9007199254740993.0
          , → 0.12345678901234567890             → DECIMAL(21,20) → 0.12345678901234567890
          , → 1.234 & 5.678                      → DOUBLE        → 1.234 & 5.678
          , → 1,234 & 1,234,567                  → BIGINT        → 1234 & 1234567
          , → 12,34,567.5 & (12.5) & 3- & −4     → DOUBLE        → 1234567.5 & -12.5 & -3.0 & -4.0
          , → 80,25 & 1.234                      → DOUBLE        → 80.25 & 1234.0
          ; → 1.234 & 0.5                        → DOUBLE        → 1.234 & 0.5
          ; → 1.234 & 1.234.567                  → BIGINT        → 1234 & 1234567
          ; → 0,125 & 1,234                      → DOUBLE        → 0.125 & 1.234
          ; → 1'234.50 & 7                       → DOUBLE        → 1234.5 & 7.0
          ; → 1 234,5 & 1\u202F000               → DOUBLE        → 1234.5 & 1000.0
          , → TRUE & false & Yes                 → BOOLEAN       → true & false & true
          , → t & f                              → BOOLEAN       → true & false
          , → 01/02/2024 & 13/02/2024            → DATE          → 2024-02-01 & 2024-02-13
          , → 01/02/2024 & 1/13/2024             → DATE          → 2024-01-02 & 2024-01-13
          , → 01/01/2024 & 02/02/2024            → DATE          → 2024-01-01 & 2024-02-02
          , → 01.02.2024 & 3.4.2024              → DATE          → 2024-02-01 & 2024-04-03
          , → 1/31/24 & 2/1/99                   → DATE          → 2024-01-31 & 1999-02-01
          , → Sept 3rd, 2024 & 1-MAY-24 & 2024/2/9 → DATE        → 2024-09-03 & 2024-05-01 & 2024-02-09
          , → 2024-01-31 & 2024-01-31T10:30:00.5 → TIMESTAMP     → 2024-01-31 00:00:00 & 2024-01-31 10:30:00.5
          , → 1/31/2024 12:05 AM & 2/1/2024, 1:02:03 pm → TIMESTAMP → 2024-01-31 00:05:00 & 2024-02-01 13:02:03
          , → 2024-01-31 10:30:00+05:30 & Wed, 31 Jan 2024 10:30:00 GMT & 2024-01-31T10:30-0800 → TIMESTAMP WITH TIME ZONE → 2024-01-31 05:00:00+00 & 2024-01-31 10:30:00+00 & 2024-01-31 18:30:00+00
          , → 9:30 & 23:59:59.25 & 1:00 PM       → TIME          → 09:30:00 & 23:59:59.25 & 13:00:00
          """)
  void readsTheSpelling(String delimiter, String written, String type, String expected) {
    Table table = column(delimiter, written);
    assertThat(table.schema()).isEqualTo("k BIGINT, v " + type);
    assertThat(values(table)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "13055 & 00420",
        "4712345678 & +4712345678",
        "1234567890123456789012345678901234567890",
        "1 & 1e999",
        "0.1234567890123456789e5",
        "0x1F & 1_000",
        "NO & NO",
        "F & F",
        "Nan",
        "(1) & (2)",
        "1.2.10 & 2024.1.5",
        "25:00",
        "$5 & 12%"
      })
  void keepsTextThatATypeWouldChange(String written) {
    Table table = column(",", written);
    assertThat(table.schema()).isEqualTo("k BIGINT, v VARCHAR");
    assertThat(values(table)).isEqualTo(written);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          , → 01/02/2024 & 03/04/2024  → dateformat = '%d/%m/%Y'
          , → 31-01-24                 → dateformat = '%d-%m-%y'
          , → 13/02/2024 & 02/13/2024  → same order
          ; → 1.234 & 12               → decimal_separator
          ; → 1,234                    → decimal_separator
          , → 1,234                    → decimal_separator
          ; → 192.168.100.200          → decimal_separator
          ; → 1.5 & 2,5                → write them alike
          , → 912 345 678              → thousands
          , → 1 & 2 & n/a              → line 4 has 'n/a' among numbers
          , → 2024-02-28 & 2023-02-29  → line 3 has '2023-02-29' among dates
          """)
  void keepsWhatIsInDoubtAndWarns(String delimiter, String written, String advice) {
    Table table = column(delimiter, written);
    assertThat(values(table)).isEqualTo(written);
    assertWarns(table, "in.csv", "column \"v\" is kept as text", advice);
  }

  @Test
  void letsAnOptionOrAnotherColumnSettleADoubt() {
    assertThat(values(column(";", "1.234", "decimal_separator", ","))).isEqualTo("1234");
    assertThat(values(column(";", "1.234", "decimal_separator", "."))).isEqualTo("1.234");
    assertThat(values(column(",", "1,234", "thousands", ","))).isEqualTo("1234");
    assertThat(values(column(",", "912 345 678", "thousands", " "))).isEqualTo("912345678");
    assertThat(values(column(",", "01/02/2024", "dateformat", "%m/%d/%Y"))).isEqualTo("2024-01-02");
    assertThat(values(column(",", "01/02/2024 10:00", "dateformat", "%d/%m/%Y")))
        .isEqualTo("2024-02-01 10:00:00");
    assertThat(values(column(",", "20240131", "dateformat", "%Y%m%d"))).isEqualTo("2024-01-31");
    assertThat(values(column(",", "2024 031 10h", "timestampformat", "%Y %j %Hh")))
        .isEqualTo("2024-01-31 10:00:00");
    assertThat(values(column(",", "01/02/2024 & 01/31/2024", "dateformat", "%d/%m/%Y")))
        .isEqualTo("01/02/2024 & 01/31/2024");
    assertThat(
            values(column(",", "2024-01-31 10:00Z & 2024-01-31 10:00", "time_zone", "Europe/Oslo")))
        .isEqualTo("2024-01-31 10:00:00+00 & 2024-01-31 09:00:00+00");
    assertThat(read("a;b\n1.234;2,5\n").text()).isEqualTo("1234|2.5");
    assertThat(read("a;b\n1.234;2,5\n", "types", struct("b", DataType.VARCHAR)).text())
        .isEqualTo("1.234|2,5");
    assertThat(read("a,b\n1.234,\"2,5\"\n").schema()).isEqualTo("a VARCHAR, b DOUBLE");
    assertThat(read("a,b\n01/02/2024,31/01/2024\n").text()).isEqualTo("2024-02-01|2024-01-31");
  }

  @Test
  void readsShortNumbersAsBigDecimalDoes() {
    Random random = new Random(1);
    String alphabet = "0123456789012345678901234567890123456789..-/:é";
    for (int round = 0; round < 5_000; round++) {
      String text =
          random
              .ints(random.nextInt(11), 0, alphabet.length())
              .mapToObj(i -> alphabet.substring(i, i + 1))
              .collect(Collectors.joining());
      long number =
          PlainValues.number((text + ",12345678").getBytes(UTF_8), 0, text.getBytes(UTF_8).length);
      if (text.matches("-?(?=.{1,8}$)\\d+(\\.\\d+)?")) {
        assertThat(BigDecimal.valueOf(PlainValues.magnitude(number), PlainValues.scale(number)))
            .isEqualTo(new BigDecimal(text).abs());
      } else {
        assertThat(number).as(text).isEqualTo(PlainValues.NONE);
      }
    }
  }

  @Test
  void refusesADoubtWhereTheTypeIsStated() {
    assertFails("22007", () -> column(",", "01/02/2024", "types", struct("v", DataType.DATE)))
        .hasMessageContainingAll("line 2", "dateformat");
    assertFails(
            "22P02", () -> column(";", "1,5 & 2,5 & 3.5", "types", struct("v", DataType.DOUBLE)))
        .hasMessageContaining("line 4");
    assertWarns(column(";", "1.234", "types", struct("v", DataType.DOUBLE)), "decimal_separator");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          7          → 2.5                 → DOUBLE    → 7.0                 → 2.5
          7.50       → seven               → VARCHAR   → 7.50                → seven
          7          → 007                 → VARCHAR   → 7                   → 007
          2024-01-31 → 2024-01-31 10:00:00 → TIMESTAMP → 2024-01-31 00:00:00 → 2024-01-31 10:00:00
          01/02/2024 → 01/13/2024          → DATE      → 2024-01-02          → 2024-01-13
          1.250      → 0,5                 → DOUBLE    → 1250.0              → 0.5
          """)
  void widensForTheLastValueOfALongFile(
      String usual, String last, String type, String first, String expected) {
    Table table = read("k;v\n" + ("1;" + usual + "\n").repeat(70_000) + "2;" + last);
    DataType found = table.columns().get(1).type();
    assertThat(found).hasToString(type);
    assertThat(table.rows()).hasSize(70_001);
    assertThat(ValueText.format(found, table.rows().get(0).get(1))).isEqualTo(first);
    assertThat(ValueText.format(found, table.rows().get(70_000).get(1))).isEqualTo(expected);
  }
}
