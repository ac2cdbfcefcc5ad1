package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutDetectionTest extends CsvFixture {
  private static final String SCHEMA = "shop VARCHAR, opened DATE, sales DOUBLE";
  private static final String ROWS = "Müller|2024-01-31|1250.5; A \"B\", C|2024-02-15|80.25";
  private static final String HEADER = "shop,opened,sales\n";
  private static final String DATA =
      "Müller,2024-01-31,1250.5\n\"A \"\"B\"\", C\",2024-02-15,80.25\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + DATA,
        "\uFEFF" + HEADER + DATA + "\n\n \n",
        HEADER + DATA + "\u001A",
        "\n\n" + HEADER + "\n" + DATA + ",,\n , ,\n,,,,\n",
        "Sales\n" + HEADER + DATA,
        "Sales by shop,,\n,,\n" + HEADER + DATA,
        "\"Best\" shops; 2024\n\n" + HEADER + DATA,
        "# Exported: 2021-09-05\n# By: Ann, Bo\n" + HEADER + DATA,
        "Exported,2024-03-01,\nRows,2,\n,,\n" + HEADER + DATA,
        "\"Account:\",\"DE12\"\n\nFrom:,01.01.2024\nTo:,31.01.2024\nBalance:,5\nOwner:,Ann\n\n"
            + HEADER
            + DATA,
        "Summary,Amount\nOpening,1.00\nCredits,2.00\nDebits,0.00\nClosing,3.00\n\n" + HEADER + DATA,
        "Where,,Figures\n" + HEADER + DATA,
        "sep=,\n" + HEADER + DATA,
        " shop , opened\u00A0,\"sales \"\n" + DATA,
        "shop,opened,sales,\n" + DATA,
        HEADER + "Müller,2024-01-31,1250.5,\n\"A \"\"B\"\", C\",2024-02-15,80.25,\n",
        HEADER + "Müller,2024-01-31,1250.5\n\"A \"\"B\"\", C\",2024-02-15,80.25,,\n",
        "shop,opened,sales,,\nMüller,2024-01-31,1250.5,,\n\"A \"\"B\"\", C\",2024-02-15,80.25,,\n",
        "shop,opened,sales\rMüller,2024-01-31,1250.5\r\r\n\"A \"\"B\"\", C\",2024-02-15,80.25",
        "shop, opened, sales\nMüller, 2024-01-31, 1250.5\n \"A \"\"B\"\", C\" , 2024-02-15, 80.25\n",
        "shop     |opened    |  sales\nMüller   |2024-01-31|1250.50\nA \"B\", C |2024-02-15|  80.25\n",
        "shop\topened\tsales\nMüller\t31 Jan 2024\t1,250.50\nA \"B\", C\t15-Feb-2024\t80.25\n",
        "\"shop\",\"opened\",\"sales\"\n\"Müller\",\"1/31/2024\",\"1,250.5\"\n\"A \\\"B\\\", C\",\"2/15/2024\",\"80.25\"\n",
        "'shop','opened','sales'\n'Müller','2024-01-31',1250.5\n'A \"B\", C','2024-02-15',80.25\n",
        "\"sep=:\"\r\nshop:opened:sales\r\nMüller:2024/01/31:1.2505E+03\r\nA \"B\", C:2024/02/15:80.25",
        "Konto;DE02 1203;\nSaldo;1.330,75 EUR;\nVon, bis;1.1., 1.3.;\n\nshop;opened;sales\nMüller;31.01.2024;1\u00A0250,5\nA \"B\", C;15.02.2024;80,25\n"
      })
  void readsEveryWayOfSavingTheSameTable(String content) {
    Table table = read(content);
    assertThat(table.schema()).isEqualTo(SCHEMA);
    assertThat(table.text()).isEqualTo(ROWS);
    assertThat(read(gzip(content.getBytes(UTF_8))).text()).isEqualTo(ROWS);
    Table loaded =
        copy(
            nullable(DataType.struct(table.columns())),
            content
                .replace(",,\n , ,\n,,,,\n", "")
                .replace("80.25,,\n", "80.25\n")
                .replace("1250.5,,\n", "1250.5\n")
                .getBytes(UTF_8));
    assertThat(loaded.text()).isEqualTo(ROWS);
  }

  @Test
  void warnsOnlyOfWhatItPassesOver() {
    assertThat(read(HEADER + DATA).warnings()).isEmpty();
    assertWarns(read("Sales\n\n" + HEADER + DATA), "in.csv", "before line 3", "skip");
    assertWarns(read(HEADER + DATA + ",,\n,,\n"), "2 lines, from line 4", "keep_empty_rows");
    assertWarns(read(HEADER + DATA + "Total,,1330.75\n"), "line 4", "totals");
    assertThat(read("a,b\n1,2\n,\n", "keep_empty_rows", true).text()).isEqualTo("1|2; NULL|NULL");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          1,a/2,b                    → column0 BIGINT, column1 VARCHAR → 1|a; 2|b
          1,5;2,5/3,5;4,5            → column0 DOUBLE, column1 DOUBLE → 1.5|2.5; 3.5|4.5
          1,a;b/2,c;d                → column0 BIGINT, column1 VARCHAR → 1|a;b; 2|c;d
          1|a|/2|b|                  → column0 BIGINT, column1 VARCHAR → 1|a; 2|b
          NA,a/2,b/3,c               → NA BIGINT, a VARCHAR → 2|b; 3|c
          NA,1/2,2/3,3               → column0 VARCHAR, column1 BIGINT → NA|1; 2|2; 3|3
          1,,/x,y,z/2,3,4/5,6,7      → column0 VARCHAR, column1 VARCHAR, column2 VARCHAR → 1|NULL|NULL; x|y|z; 2|3|4; 5|6|7
          a,b                        → a VARCHAR, b VARCHAR → ``
          a,b/x,y                    → a VARCHAR, b VARCHAR → x|y
          Our staff/a,b/x,y          → a VARCHAR, b VARCHAR → x|y
          Staff,,/,,/a,b,c/x,y,z     → a VARCHAR, b VARCHAR, c VARCHAR → x|y|z
          a,A,,a_1/1,2,3,4           → a BIGINT, A_2 BIGINT, column2 BIGINT, a_1 BIGINT → 1|2|3|4
          ,v/x,foo/0,1/1,2           → column0 VARCHAR, v VARCHAR → x|foo; 0|1; 1|2
          a,b,/1,2,x                 → a BIGINT, b BIGINT, column2 VARCHAR → 1|2|x
          No,t/1,2                   → No BIGINT, t BIGINT → 1|2
          land,2023,2024/NO,5,6      → land VARCHAR, 2023 BIGINT, 2024 BIGINT → NO|5|6
          land,2024-01-31/NO,5       → land VARCHAR, 2024-01-31 BIGINT → NO|5
          Day,2024-03-01/By,Ann//k,v/a,1/b,2 → k VARCHAR, v BIGINT → a|1; b|2
          k,v/a,1//k,v/b,2/c,3       → k VARCHAR, v VARCHAR → a|1; k|v; b|2; c|3
          Scores//n/1/2              → n BIGINT → 1; 2
          Our scores/""/n/1/2        → n BIGINT → 1; 2
          `# From: x/# By: y/n/1/2`  → n BIGINT → 1; 2
          `# of rows/1/x/2/3`        → # of rows VARCHAR → 1; x; 2; 3
          n/1//2/                    → n BIGINT → 1; 2
          amount/1,5/2,25            → amount DOUBLE → 1.5; 2.25
          full name/Doe, Jane/Roe, Al → full name VARCHAR → Doe, Jane; Roe, Al
          tags/a;b/c;d               → tags VARCHAR → a;b; c;d
          a,b/'tis,1/it's,2          → a VARCHAR, b BIGINT → 'tis|1; it's|2
          a,b/"C:\\",1/5" disk,2     → a VARCHAR, b BIGINT → C:\\|1; 5" disk|2
          a\tb/"Hi" I said\t1        → a VARCHAR, b BIGINT → "Hi" I said|1
          "a","b"/"1",""/"2","x"     → a BIGINT, b VARCHAR → 1|NULL; 2|x
          """)
  void findsTheTable(String lines, String schema, String rows) {
    Table table = read(lines.replace('/', '\n'));
    assertThat(table.schema()).isEqualTo(schema);
    assertThat(table.text()).isEqualTo(rows);
  }

  @Test
  void keepsSpacesThatAreNoLayout() {
    Table table = read("a,b\n1, x \n2,y\n");
    assertThat(table.text()).isEqualTo("1| x ; 2|y");
    assertWarns(table, "\"b\"", "line 2", "trim");
    assertThat(read("a,b\n1, x \n2,\" y\"\n", "trim", true).text()).isEqualTo("1|x; 2| y");
    assertThat(read("a,b\n1,xy\n2,z \n").text()).isEqualTo("1|xy; 2|z ");
    assertThat(read("a, b\n1, x\n", "trim", false).text()).isEqualTo("1| x");
  }

  @Test
  void takesAnEscapeThatComesLate() {
    Table table = read("a,b\n" + "1,\"x\"\n".repeat(20_000) + "2,\"\\\"y\\\"\"\n");
    assertThat(table.rows()).hasSize(20_001).endsWith(row(2L, "\"y\""));
  }

  @Test
  void obeysTheOptions() {
    assertThat(read("x\ny\n1§2\n#no\"te\n3§\"§\"\n", "skip", 2, "sep", "§", "comment", "#").text())
        .isEqualTo("1|2; 3|§");
    assertThat(read("a||b\nx|||y\n", "delim", "||").text()).isEqualTo("x||y");
    assertThat(read("a,b\n1,2\n", "header", false).text()).isEqualTo("a|b; 1|2");
    assertThat(read("1,2\n3,4\n", "header", true).schema()).isEqualTo("1 BIGINT, 2 BIGINT");
    assertThat(read("a,b\n1,2\n", "names", List.of("x"), "all_varchar", true).schema())
        .isEqualTo("x VARCHAR, b VARCHAR");
    assertThat(read("a,b\n1,2\n", "types", struct("B", DataType.REAL)).schema())
        .isEqualTo("a BIGINT, b REAL");
    assertThat(read("a,b\n1,2\n", "types", struct("", DataType.REAL)).schema())
        .isEqualTo("a REAL, b BIGINT");
    DataType columns = struct("x", DataType.INTEGER, "y", DataType.VARCHAR);
    assertThat(read("a;b\n01;2\n", "columns", columns).text()).isEqualTo("1|2");
    assertThat(read("01;2\n", "columns", columns).text()).isEqualTo("1|2");
    assertThat(read("a;b\n1;2\n", "auto_detect", false).text()).isEqualTo("a;b; 1;2");
    assertThat(read("a,b\nNA,-\n1,\"NA\"\n,\"\"\n", "nullstr", List.of("NA", "-")).text())
        .isEqualTo("NULL|NULL; 1|NA; NULL|");
    assertThat(read("a,b\n1,\"\"\n2,x\n", "allow_quoted_nulls", true).text())
        .isEqualTo("1|NULL; 2|x");
    assertThat(read("a,b\n1,\n2,x\n", "force_not_null", List.of("b")).text()).isEqualTo("1|; 2|x");
    assertThat(read("a,b,c\n1\n2,3\n4,5,6\n", "null_padding", true).text())
        .isEqualTo("1|NULL|NULL; 2|3|NULL; 4|5|6");
    assertThat(read("Größe (m),2 B\n1,2\n", "normalize_names", true).schema())
        .isEqualTo("groe_m BIGINT, _2_b BIGINT");
    assertThat(read("a,b\n1,2\n-999,3\n", "nullstr", "-999").text()).isEqualTo("1|2; NULL|3");
    assertFails("42703", () -> read("total\n1\n", "types", struct("totl", DataType.REAL)))
        .hasMessageContaining("\"total\"");
    assertFails("22P04", () -> read("a,b\n1,2\n", "names", List.of("x", "y", "z")));
  }

  @Test
  void namesTheLineOfAFault() {
    assertFails("22P04", () -> read("a,b\n1,2\n3,4\n5,6,7\n8,9\n"))
        .hasMessageContaining("in.csv, line 4");
    assertFails("22P04", () -> read("a,b\n1,2,3\n4,5,6\n7,8,9\n")).hasMessageContaining("line 2");
    assertFails("22P04", () -> read("Title\n\na,b\n1,\"x\ny\"\n2,z\n3"))
        .hasMessageContainingAll("line 7", "\"b\"");
    assertFails("22P04", () -> read("a,b\n1,x\n2,\"cut sho"))
        .hasMessageContainingAll("line 3", "never closed");
    assertFails("22P04", () -> read("name,n\nRoe, Al,x\nDoe, Jo,5\nPoe, Ed,6\n"))
        .hasMessageContaining("line 2");
    assertFails("22P04", () -> read("a;b\n1,2\n3,4\n")).hasMessageContaining("line 2");
    assertFails("22P04", () -> read("```csv\na,b,c\nx,y,z\np,q,r\n```\n"))
        .hasMessageContainingAll("line 5", "```");
    assertFails("22P04", () -> read("1|a|\n2|b|\n3|cut sho")).hasMessageContaining("line 3");
    assertFails("22P04", () -> read("a,b\u001B[2J\n1,2\n3\n")).hasMessageNotContaining("\u001B");
    assertFails("22P02", () -> read("a,b\n1,2\nx,3\n4,5\n", "types", struct("a", DataType.INTEGER)))
        .hasMessageContaining("line 3, column \"a\"");
    assertFails(
            "22P04",
            () -> read("a,b\n" + "1,2\n".repeat(300_000) + "3\n" + "4,5\n".repeat(300_000) + "6\n"))
        .hasMessageContaining("line 300002");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PK\3\4 workbook",
        "PAR1\25\4",
        "<!DOCTYPE html>\n<p>Not found",
        "{\"a\": 1, \"b\": 2}\n",
        "\2\3\4\5\6\7 binary"
      })
  void refusesOtherFormats(String content) {
    assertFails("22P04", () -> read(content)).hasMessageContaining("in.csv is not CSV");
  }

  @Test
  void limitsTheColumns() {
    assertThat(read("1,".repeat(Structure.MAX_COLUMNS - 1) + "1\n").columns()).hasSize(16_384);
    assertFails("54000", () -> read("1,".repeat(Structure.MAX_COLUMNS) + "1\n"))
        .hasMessageContaining("16384");
  }

  @Test
  void skipsAndReportsEachBadRowOnlyWhenAsked() {
    String content = "a,b\n1,x\n2\n3,\"open\n4,y\nfive,z\n6,\"w\"\n7,8,9\n8,\"cut";
    Table table = read(content, "ignore_errors", true, "types", struct("a", DataType.INTEGER));
    assertThat(table.text()).isEqualTo("1|x; 4|y; 6|w");
    assertThat(
            table.warnings().stream().map(text -> text.replaceAll(".*in.csv, line (\\d+).*", "$1")))
        .containsExactly("3", "4", "6", "8", "9");
    String open = "a,b\n1,\"open\n" + ("2," + "x".repeat(9_999) + "\n").repeat(1_700);
    assertThat(read(open, "ignore_errors", true).rows().size()).isEqualTo(1_700);
    Table brief = read(content, "ignore_errors", true, "rejects_limit", 1);
    assertThat(brief.rows()).hasSize(4);
    assertWarns(brief, "4 rows are skipped in all");
  }
}
