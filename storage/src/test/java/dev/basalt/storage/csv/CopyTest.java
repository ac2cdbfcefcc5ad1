package dev.basalt.storage.csv;

import dev.basalt.storage.file.FileInput;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.Fixture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopyTest extends Fixture {
  private static final ColumnDefinition DAY = new ColumnDefinition("day", DataType.DATE, true);

  private long copy(byte[] content, List<String> columns, String... options) {
    Map<String, String> byName = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      byName.put(options[i], options[i + 1]);
    }
    try {
      Path file = Files.write(directory.resolve("in.csv"), content);
      return copyPath(file, columns, byName);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long copy(String content, String... options) {
    return copy(content.getBytes(StandardCharsets.UTF_8), List.of(), options);
  }

  /** Loads into an empty table of the present columns. */
  private List<List<Object>> load(String content, String... options) {
    create(table().columns().toArray(ColumnDefinition[]::new));
    assertThat(copy(content, options)).isEqualTo(table().rowCount());
    return rows(table());
  }

  private AbstractThrowableAssert<?, ?> assertRefused(
      String state, String content, String... options) {
    TableSnapshot before = table();
    long used = budget.used();
    AbstractThrowableAssert<?, ?> failure = assertFails(state, () -> copy(content, options));
    assertThat(table()).isSameAs(before);
    assertThat(budget.used()).isEqualTo(used);
    return failure;
  }

  @BeforeEach
  void createTable() {
    create(ID, NOTE);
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
  void checksTheHeader() {
    assertThat(load("\n\"the\nid\",text\n1,a\n", "HEADER", "true")).containsExactly(row(1L, "a"));
    assertRefused("22P02", "\"the\nid\",text\nx,a\n", "HEADER", "true")
        .hasMessageContaining("line 3,");
    assertRefused("22P04", "Report\nid,note\n", "HEADER", "true")
        .hasMessageContaining("header has 1 field,");
    assertRefused("22P04", "\"Note\",id\n7,1\n", "HEADER", "true")
        .hasMessageContaining("another order");
    assertRefused("22P02", "id,note\n1,a\n").hasMessageContaining("HEADER true");
  }

  @Test
  void fillsTheListedColumns() {
    create(ID, DAY, NOTE);
    byte[] content = "a,1\n".getBytes(StandardCharsets.UTF_8);
    copy(content, List.of("NOTE", "id"));
    assertThat(rows(table())).containsExactly(row(1L, null, "a"));
    assertFails("42703", () -> copy(content, List.of("nope", "id")));
    assertFails("42701", () -> copy(content, List.of("id", "ID")));
    assertFails("23502", () -> copy(content, List.of("note", "day")))
        .hasMessageContaining("\"id\"");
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
    assertRefused("22P04", good + "1, \"a\",\n").hasMessageContaining("space");
    byte[] latin = (good + "1,Müller,\n").getBytes(StandardCharsets.ISO_8859_1);
    assertFails("22021", () -> copy(latin, List.of()))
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
    assertRefused("22P04", "1,a,,\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "UTF-32"})
  void refusesWideEncodings(String charset) {
    create(NOTE);
    assertFails("22021", () -> copy("ab\ncd\n".getBytes(Charset.forName(charset)), List.of()))
        .hasMessageContainingAll("in.csv", "UTF-16", "save it as UTF-8");
  }

  @Test
  void refusesBadOptionsAndPaths() {
    assertRefused("42601", "", "SEPARATOR", ";").hasMessageContainingAll("SEPARATOR", "DELIMITER");
    assertRefused("42601", "", "null", "a", "NULL", "b");
    assertRefused("HYC00", "", "FORMAT", "parquet");
    for (String delimiter : List.of("", "||", "\n", "§", "\"")) {
      assertRefused("22023", "", "DELIMITER", delimiter);
    }
    assertRefused("22023", "", "HEADER", "maybe");
    assertRefused("22023", "", "NULL", "a,b");
    assertFails("22P04", () -> copy(new byte[] {0x1F, (byte) 0x8B, 8}, List.of()))
        .hasMessageContaining("compressed");
    assertFails("58P01", () -> copyPath(directory.resolve("absent.csv")))
        .hasMessageContaining("absent.csv");
    assertFails("42809", () -> copyPath(directory));
  }

  private void copyPath(Path path) {
    copyPath(path, List.of(), Map.of());
  }

  private long copyPath(Path path, List<String> columns, Map<String, String> options) {
    CsvFormat format = CsvFormat.of(options);
    try (FileInput input = new FileInput(path)) {
      return write(edit -> edit.load(NAME, load -> CsvLoader.load(input, format, columns, load, workers, cancellation)));
    }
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
    for (long id = 0; id < 150_000; id++) {
      content.append(id).append(",\"\n7,\"\"").append(id % 1000).append("\"\"\n\"\n");
      expected.add(row(id, "\n7,\"" + id % 1000 + "\"\n"));
    }
    assertThat(load(content.toString())).isEqualTo(expected);
    assertThat(table().rowGroups()).hasSizeGreaterThan(5);
  }

  @Test
  void reportsTheFirstFaultThoughALaterOneIsFoundSooner() {
    String content = "1,a\n".repeat(131_071) + "first,a\n" + "later,a\n".repeat(200_000);
    assertRefused("22P02", content).hasMessageContainingAll("line 131072,", "first");
  }

  @Test
  void stopsWhenCancelledOrInterrupted() {
    cancellation.cancel("Stopped");
    assertRefused("57014", "1,a\n");
    Thread.currentThread().interrupt();
    assertFails("57014", () -> copyPath(directory.resolve("in.csv")));
    assertThat(Thread.interrupted()).isTrue();
  }
}
