package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** COPY FROM, to the letter and with detection. */
class CopyTest extends CsvFixture {
  private static final ColumnDefinition ID = new ColumnDefinition("id", DataType.BIGINT, false);
  private static final ColumnDefinition NOTE = new ColumnDefinition("note", DataType.VARCHAR, true);
  private static final ColumnDefinition DAY = new ColumnDefinition("day", DataType.DATE, true);

  private List<ColumnDefinition> table = List.of(ID, NOTE);

  private void create(ColumnDefinition... columns) {
    table = List.of(columns);
  }

  private List<List<Object>> load(String content, Object... options) {
    return copy(table, content.getBytes(UTF_8), options).rows();
  }

  private AbstractThrowableAssert<?, ?> assertRefused(
      String state, String content, Object... options) {
    return assertFails(state, () -> load(content, options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,a\n2,b\n",
        "1,a\n2,b",
        "1,a\r\n2,b\r\n",
        "1,a\r2,b\r",
        "1,a\r\r\n2,b\n",
        "\uFEFF1,a\n2,b\n",
        "\uFEFF\"1\",\"a\"\n\"2\",\"b\"",
        "\n\n1,a\n \t\n2,b\n\r\n\n",
        "1,a,\n2,b,",
        "1.0,a\n +2 ,b\n"
      })
  void readsEveryWayOfWritingTheSameRows(String content) {
    assertThat(load(content)).containsExactly(row(1L, "a"), row(2L, "b"));
  }

  @Test
  void readsQuotesAndNulls() {
    assertThat(load("1,\n2,\"\"\n3,\"a,\"\"b\"\"\r\nc\"\n4,5\" disk\n5, é \n"))
        .containsExactly(
            row(1L, null),
            row(2L, ""),
            row(3L, "a,\"b\"\r\nc"),
            row(4L, "5\" disk"),
            row(5L, " é "));
    assertThat(load("1,NA\n2,\"NA\"\n3,\n", "null", "NA"))
        .containsExactly(row(1L, null), row(2L, "NA"), row(3L, ""));
    assertThat(load("1\t'it\\'s\t\\\\ \\d'\n", "Delimiter", "\\t", "QUOTE", "'", "ESCAPE", "\\"))
        .containsExactly(row(1L, "it's\t\\ \\d"));
    assertThat(load("1,\"a\n2,\"\n", "QUOTE", "")).containsExactly(row(1L, "\"a"), row(2L, "\""));
    create(DAY, NOTE);
    assertThat(load("\"\",\"\"\n,\n")).containsExactly(row(null, ""), row(null, null));
  }

  @Test
  void takesABlankLineForNullInASingleColumn() {
    create(NOTE);
    assertThat(load("a\r\n\r\nb\r\n")).containsExactly(row("a"), row((Object) null), row("b"));
  }

  @Test
  void loadsNothingFromAnEmptyFile() {
    assertThat(load("")).isEmpty();
    assertThat(load("\uFEFF", "HEADER", "true")).isEmpty();
    assertThat(load("id,note\r", "HEADER", "true")).isEmpty();
  }

  @Test
  void namesTheFileLineColumnAndValue() {
    create(ID, NOTE, DAY);
    String good = "1,\"two\nlines\",2024-02-29\r\n\n";
    assertRefused("22P02", good + "x1,a,\n")
        .hasMessageContainingAll("in.csv, line 4, column \"id\"", "x1");
    assertRefused("22008", good + "1,\"b\nc\",2023-02-29\nx,a,\n")
        .hasMessageContainingAll("line 5, column \"day\"", "2023-02-29");
    assertRefused("22003", good + "9223372036854775808,a,\n").hasMessageContaining("line 4,");
    assertRefused("23502", good + ",a,\n").hasMessageContaining("line 4, column \"id\"");
    assertRefused("22P04", good + "1,a\n").hasMessageContainingAll("line 4:", "\"day\"", "'1,a'");
    assertRefused("22P04", good + "1,a,,\u001B[2J\n")
        .hasMessageContainingAll("line 4:", "\\u001B[2J");
    assertRefused("22P04", good + "1,\"open,\n2,b,\n")
        .hasMessageContainingAll("line 4, column \"note\"", "never closed");
    assertRefused("22P04", good + "1,\"open,\n2,\"b\",\n")
        .hasMessageContainingAll("line 4, column \"note\"", "line 5");
    byte[] latin = (good + "1,Müller,\n").getBytes(StandardCharsets.ISO_8859_1);
    assertFails("22021", () -> copy(table, latin, "ENCODING", "utf-8"))
        .hasMessageContainingAll("line 4, column \"note\"", "M\\xFCller");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5", "-.5", "1.000", "15e-1", "12345678901.5"})
  void neverRoundsIntoAnIntegerColumn(String number) {
    assertRefused("22P02", number + ",a\n").hasMessageContaining(number);
  }

  @Test
  void wantsATrailingDelimiterOnEveryLineOrNone() {
    assertRefused("22P04", "1,a\n2,Smith,\n").hasMessageContaining("line 2");
    assertRefused("22P04", "1|a|\n2|cut sho", "DELIMITER", "|").hasMessageContaining("line 2");
  }

  @Test
  void refusesBadOptions() {
    assertRefused("42601", "", "SPLIT", ";").hasMessageContainingAll("split", "DELIMITER");
    for (String delimiter : List.of("", "|||||", "\n", "\"")) {
      assertRefused("22023", "", "DELIMITER", delimiter);
    }
    assertRefused("22023", "", "HEADER", "maybe");
    assertRefused("22023", "", "NULL", "a,b");
  }

  @Test
  void readsARecordAtTheLimitAndRefusesALongerOne() {
    String longest = "x".repeat(Tokenizer.MAX_RECORD_BYTES - 2);
    assertThat(load("1," + longest + "\r\n2,b\n").equals(List.of(row(1L, longest), row(2L, "b"))))
        .isTrue();
    assertRefused("54000", "1,a\n2," + longest + "x\n").hasMessageContainingAll("line 2", "16 MiB");
    assertRefused("54000", "1,a\n2,\"b\n" + "3,c\n".repeat(5_000_000))
        .hasMessageContainingAll("line 2,", "quote");
  }

  @Test
  void keepsTheOrderOfManySplitsWhoseValuesLookLikeRecords() {
    budget.setLimit(8_000_000);
    StringBuilder content = new StringBuilder();
    List<List<Object>> expected = new ArrayList<>();
    for (long id = 0; id < 30_000; id++) {
      content.append(id).append(",\"\n7,\"\"").append(id % 1000).append("\"\"\n\"\n");
      expected.add(row(id, "\n7,\"" + id % 1000 + "\"\n"));
    }
    assertThat(load(content.toString())).isEqualTo(expected);
  }

  @Test
  void reportsTheFirstFaultThoughALaterOneIsFoundSooner() {
    String content = "1,a\n".repeat(131_071) + "first,a\n" + "later,a\n".repeat(200_000);
    assertRefused("22P02", content).hasMessageContainingAll("line 131072,", "first");
  }

  @Test
  void checksTheHeader() {
    assertThat(load("\n\"the\nid\",text\n1,a\n", "HEADER", true)).containsExactly(row(1L, "a"));
    assertRefused("22P02", "\"the\nid\",text\nx,a\n", "HEADER", true)
        .hasMessageContaining("line 3,");
    assertRefused("22P04", "key\n1,a\n", "HEADER", true)
        .hasMessageContaining("header has 1 field,");
    assertRefused("22P02", "id,note\n1,a\n", "HEADER", false).hasMessageContaining("HEADER true");
    assertRefused("22P02", "x1,a\n2,b\n").hasMessageContaining("line 1,");
    assertRefused("22P04", "Report\n\n1,a\n2,b\n").hasMessageContaining("line 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,note\n1,a\n",
        "Report\nID;Note\n1;a\n;\n",
        "\"Note\",id\na,1\n",
        "Key,Details\nid,note\n1,a\n",
        "1\ta\n",
        "1, \"a\"\n"
      })
  void detectsWhereTheLetterWouldFail(String content) {
    assertThat(load(content)).containsExactly(row(1L, "a"));
  }

  @Test
  void detectsNothingInAFileThatLoadsToTheLetter() {
    create(NOTE);
    assertThat(load("sep=;\na;b\n")).containsExactly(row("sep=;"), row("a;b"));
    create(NOTE, new ColumnDefinition("price", DataType.DOUBLE, true));
    Table loaded = copy(table, " a;1.234\n;\n".getBytes(UTF_8), "DELIMITER", ";");
    assertThat(loaded.rows()).containsExactly(row(" a", 1.234), row(null, null));
    assertWarns(loaded, "empty rows");
    assertWarns(copy(List.of(ID, NOTE), "1, a\n".getBytes(UTF_8)), "line 1", "TRIM");
    assertRefused("22P02", "a;1.234\n").hasMessageContaining("decimal_separator");
    create(NOTE, new ColumnDefinition("more", DataType.VARCHAR, true));
    loaded = copy(table, "note,more\n".getBytes(UTF_8));
    assertThat(loaded.rows()).containsExactly(row("note", "more"));
    assertWarns(loaded, "HEADER true");
    byte[] latinHeader =
        "\u00D7\u00E8\u00F1\u00EB\u00EE,\u00C8\u00EC\u00FF\n\u00C3\u00A9,b\n".getBytes(ISO_8859_1);
    assertThat(copy(table, latinHeader, "HEADER", true).rows()).containsExactly(row("é", "b"));
  }

  @Test
  void stopsWhenCancelled() {
    cancellation.cancel("Stopped");
    assertRefused("57014", "1,a\n");
    assertFails("57014", () -> read("1,a\n"));
  }
}
