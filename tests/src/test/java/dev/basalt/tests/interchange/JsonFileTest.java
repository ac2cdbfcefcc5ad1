package dev.basalt.tests.interchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(600)
class JsonFileTest extends InterchangeTestBase {
  private static final String SHOPS =
      """
      {"shop": "Müller 😀", "opened": "2024-01-31", "tags": ["a", "\\u00e9\\n"], "at": {"x": 1.5}}
      {"opened": "2024-02-29", "shop": "Café \\"Nord\\"", "at": null, "tags": []}
      """;
  private static final List<String> SHOP_ROWS =
      List.of("Müller 😀|2024-01-31|[a, 'é\n']|{'x': 1.5}", "Café \"Nord\"|2024-02-29|[]|null");

  /** The values, separated by spaces, are those of one key in successive records. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          1 -9223372036854775808 9223372036854775807 => BIGINT => 1 -9223372036854775808 9223372036854775807
          1 9223372036854775808 => DECIMAL(19,0) => 1 9223372036854775808
          1 123456789012345678901234567890123456789 => VARCHAR => 1 123456789012345678901234567890123456789
          1 2.5 1e3 0.30000000000000004 => DOUBLE => 1.0 2.5 1000.0 0.30000000000000004
          0.10000000000000001 => DOUBLE => 0.1
          9007199254740993 0.5 => DECIMAL(17,1) => 9007199254740993.0 0.5
          0.12345678901234567 1e2 => DECIMAL(20,17) => 0.12345678901234567 100.00000000000000000
          1e400 1.50 1e-400 => VARCHAR => 1e400 1.50 1e-400
          1e9999999999 => VARCHAR => 1e9999999999
          1 NaN "-Infinity" => DOUBLE => 1.0 nan -inf
          "NaN" => VARCHAR => NaN
          true null false => BOOLEAN => true null false
          1 true "seven" => VARCHAR => 1 true seven
          "007" "1" => VARCHAR => 007 1
          "a" [1] {"b":2} => VARCHAR => "a" [1] {"b":2}
          null => VARCHAR => null
          [] => VARCHAR[] => []
          {} => VARCHAR => {}
          [1] [2.5] => DOUBLE[] => [1.0] [2.5]
          "2024-02-29" => DATE => 2024-02-29
          "2024-02-29" "2023-02-29" => VARCHAR => 2024-02-29 2023-02-29
          "31/01/2024" "03/04/2024" "2024/5/6" => DATE => 2024-01-31 2024-04-03 2024-05-06
          "03/04/2024" "1/31/2024" => DATE => 2024-03-04 2024-01-31
          "03.04.2024" "5-Jan-2024" => DATE => 2024-04-03 2024-01-05
          "31/01/2024" "1/31/2024" => VARCHAR => 31/01/2024 1/31/2024
          "1.2.10" => VARCHAR => 1.2.10
          "07:08:09.5" => TIME => 07:08:09.5
          "2024-05-06T07:08:09.123456789" => VARCHAR => 2024-05-06T07:08:09.123456789
          "00112233-4455-6677-8899-aabbccddeeff" => UUID => 00112233-4455-6677-8899-aabbccddeeff
          """)
  void aTypeHoldsEveryValue(String given, String type, String expected) throws Exception {
    String lines = given.replaceAll("\\S+", "{\"v\":$0}\n");
    String file = write("v.json", lines);
    assertThat(columns(file)).isEqualTo("v " + type);
    assertThat(String.join(" ", rows("FROM " + file))).isEqualTo(expected);
  }

  /** Any double as it is printed is a DOUBLE. With its last digit changed it may not be one. */
  @Test
  void aNumberIsADoubleOnlyIfThatKeepsItsDigits() throws Exception {
    Random random = new Random(6);
    List<String> members = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 1_000; i++) {
      long digits = random.nextLong(1_000_000_000_000_000L, 100_000_000_000_000_000L);
      BigDecimal number = BigDecimal.valueOf(digits, 1 + random.nextInt(24));
      BigDecimal nearest = new BigDecimal(Double.parseDouble(number.toString()));
      members.add("\"k" + i + "\":" + number.toPlainString());
      boolean kept = nearest.round(new MathContext(number.precision())).compareTo(number) == 0;
      boolean printed =
          new BigDecimal(NumberOutput.toString(nearest.doubleValue(), true)).compareTo(number) == 0;
      expected.add("k" + i + (kept || printed ? " DOUBLE" : " DECIMAL"));
    }
    String types = columns(write("n.json", "{" + String.join(",", members) + "}"));
    assertThat(types.replaceAll("\\(.*?\\)", "")).isEqualTo(String.join(", ", expected));
  }

  @Test
  void timesAreRecognisedOrStated() throws Exception {
    String file =
        write(
            "t.json",
            """
            {"local": "2024-05-06", "moment": "2024-05-06T07:08:09.5Z", "day": "03/04/2024"}
            {"local": "2024-05-06T07:08:09", "moment": "2024-05-06 07:08:09-05:30", "day": "05/06/2024"}
            """);
    assertThat(columns(file))
        .isEqualTo("local TIMESTAMP, moment TIMESTAMP WITH TIME ZONE, day VARCHAR");
    assertThat(warnings()).singleElement().asString().contains("'day'", "t.json", "dateformat");
    assertThat(rows("FROM read_json(" + file + ", dateformat = '%d/%m/%Y')"))
        .containsExactly(
            "2024-05-06 00:00:00|2024-05-06 07:08:09.5+00|2024-04-03",
            "2024-05-06 07:08:09|2024-05-06 12:38:09+00|2024-06-05");
    statement.execute(
        "COPY (SELECT DATE '2024-04-03' AS d) TO " + file + " (DATEFORMAT '%d.%m.%Y')");
    assertThat(bytesOf("t.json")).asString(UTF_8).isEqualTo("{\"d\":\"03.04.2024\"}\n");
  }

  @Test
  void noKeyIsDropped() throws Exception {
    String file =
        write(
            "k.json",
            "{\"a\":1,\"A\":2,\"a\":3,\"a_1\":4,\"\":5,\"s\":{\"x\":6,\"X\":7}}\n{\"A\":8}");
    assertThat(columns(file))
        .isEqualTo(
            "a BIGINT, A_2 BIGINT, a_3 BIGINT, a_1 BIGINT, column4 BIGINT, s STRUCT(x BIGINT, X_1 BIGINT)");
    assertThat(rows("FROM " + file))
        .containsExactly("1|2|3|4|5|{'x': 6, 'X_1': 7}", "null|8|null|null|null|null");
    assertThat(rows("SELECT a_3 FROM " + file)).containsExactly("3", "null");
  }

  private static String object(int keys) {
    return IntStream.range(0, keys)
        .mapToObj(i -> "\"k" + i + "\":" + i)
        .collect(Collectors.joining(",", "{", "}"));
  }

  @Test
  void objectsWithVeryManyKeysAreMaps() throws Exception {
    String nested = write("n.json", "{\"m\":" + object(201) + "}");
    assertThat(columns(nested)).isEqualTo("m MAP(VARCHAR, BIGINT)");
    assertThat(rows("SELECT m.k200 FROM read_json(" + nested + ", map_inference_threshold = -1)"))
        .containsExactly("200");

    String rare =
        IntStream.range(0, 300)
            .mapToObj(
                i ->
                    "{\"like\":{\"k%d\":1},\"mixed\":{\"k%d\":%s}}"
                        .formatted(i % 40, i, i == 0 ? "true" : "1"))
            .collect(Collectors.joining("\n"));
    assertThat(columns(write("s.json", rare)))
        .isEqualTo("like MAP(VARCHAR, BIGINT), mixed MAP(VARCHAR, VARCHAR)");

    String wide = write("w.json", object(20_000));
    assertThat(rows("SELECT cardinality(json), json['k19999'] FROM " + wide))
        .containsExactly("20000|19999");
    assertThat(warnings()).singleElement().asString().contains("w.json", "too many keys");

    String repeated = "{\"k7\":0," + object(5_000).substring(1);
    assertThat(rows("SELECT m FROM " + write("r.json", "{\"m\":" + repeated + "}")))
        .containsExactly(repeated);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lines", "array", "indented", "joined"})
  void aLateValueOrKeyWidensTheTypes(String form) throws Exception {
    int count = 25_000;
    String inside = form.equals("indented") ? "\n  " : "";
    List<String> records = new ArrayList<>();
    for (int n = 1; n <= count; n++) {
      records.add(
          "{%s\"n\":%d,%1$s\"s\":\"}\\\",{\\\\\",\"l\":[%1$s{\"v\":1}%1$s]}".formatted(inside, n));
    }
    records.add("{\"n\":0.5,\"l\":[{\"w\":true}],\"late\":\"x\"}");
    String text =
        switch (form) {
          case "array" -> "[" + String.join(",", records) + "]";
          case "joined" -> String.join("", records);
          default -> String.join("\n", records);
        };
    String file = write("late.json", text);
    assertThat(columns(file))
        .isEqualTo("n DOUBLE, s VARCHAR, l STRUCT(v BIGINT, w BOOLEAN)[], late VARCHAR");
    assertThat(rows("SELECT count(*), sum(n), min(s), max(s), max(late) FROM " + file))
        .containsExactly("25001|312512500.5|}\",{\\|}\",{\\|x");

    String broken = text.replace("\"late\":", "\"late\"=");
    int fault = broken.indexOf('=');
    long line = broken.lines().count();
    String place =
        "late.json, line %d, column %d".formatted(line, fault - broken.lastIndexOf('\n'));
    write("late.json", broken);
    assertFails("22P04", () -> rows("FROM " + file)).hasMessageContainingAll("a colon", place);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void encodingsAndCompressionAreDetected(String charset) throws Exception {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] text = (mark + SHOPS.replace("}\n", "}\r\n\r\n")).getBytes(Charset.forName(charset));
      assertThat(rows("FROM " + write("e.json", text))).isEqualTo(SHOP_ROWS);
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(text);
      }
      assertThat(rows("FROM " + write("e.json", packed.toByteArray()))).isEqualTo(SHOP_ROWS);
    }
    byte[] many = SHOPS.repeat(2_000).getBytes(Charset.forName(charset));
    assertThat(rows("SELECT count(*), count(DISTINCT shop) FROM " + write("e.json", many)))
        .containsExactly("4000|2");
  }

  @Test
  void recordsNeedNotBeObjects() throws Exception {
    assertThat(rows("SELECT json FROM " + write("a.json", "[1, 2, null]")))
        .containsExactly("1", "2", "null");
    assertThat(rows("FROM " + write("a.json", "[1, 2]\n[3]\n"))).containsExactly("[1, 2]", "[3]");
    assertThat(
            rows("FROM read_json(" + write("a.json", "[1, 2]") + ", format = 'newline_delimited')"))
        .containsExactly("[1, 2]");
    String objects = write("a.json", "{\"a\": 1}");
    assertThat(columns("read_json(" + objects + ", records = false)"))
        .isEqualTo("json STRUCT(a BIGINT)");
    assertThat(rows("FROM " + write("a.json", "{\"a\": 1}\n7"))).containsExactly("{\"a\": 1}", "7");
    assertThat(rows("FROM " + write("a.json", " [ ] "))).isEmpty();
    assertThat(rows("FROM " + write("a.json", ""))).isEmpty();
  }

  @Test
  void statedColumnsAreMatchedByName() throws Exception {
    String file = write("c.json", "{\"ID\":\"7\",\"x\":[1, 2],\"other\":0}\n{\"Id\":1,\"id\":2}");
    assertThat(
            rows("FROM read_json(" + file + ", columns = {id: 'INTEGER', x: 'JSON', y: 'DATE'})"))
        .containsExactly("7|[1, 2]|null", "2|null|null");
    statement.execute("CREATE TABLE t (x INTEGER[], id INTEGER)");
    statement.execute("COPY t FROM " + file);
    assertThat(warnings()).singleElement().asString().contains("'other'", "not loaded");

    write("c.json", "{\"id\":3}\n{\"id\": \"three\"}");
    assertFails("22P02", () -> statement.execute("COPY t FROM " + file))
        .hasMessageContainingAll("'three'", "c.json, line 2, column 8", "key 'id'");
    write("c.json", "{\"id\":3,\"id\":4}");
    assertFails("22P04", () -> statement.execute("COPY t FROM " + file))
        .hasMessageContaining("twice");
    assertThat(rows("FROM t")).containsExactly("[1, 2]|7", "null|2");
  }

  @Test
  void severalFilesWidenEachOther() throws Exception {
    write("p1.json", "{\"n\":1.50,\"s\":{\"a\":1},\"e\":{},\"big\":0.5}");
    write("p2.json", "{\"n\":\"x\",\"s\":{\"b\":true},\"e\":{\"c\":2},\"big\":9007199254740993}");
    write("p3.json", "");
    assertThat(columns(file("p*.json")))
        .isEqualTo("n VARCHAR, s STRUCT(a BIGINT, b BOOLEAN), e STRUCT(c BIGINT), big VARCHAR");
    assertThat(rows("SELECT n, s, e FROM " + file("p*.json")))
        .containsExactly(
            "1.50|{'a': 1, 'b': NULL}|{'c': NULL}", "x|{'a': NULL, 'b': true}|{'c': 2}");
    assertThat(rows("SELECT big FROM " + file("p*.json")))
        .containsExactly("0.5", "9007199254740993");

    write("q1.json", "{\"l\":[0.5]}");
    write("q2.json", "{\"l\":[9007199254740993]}");
    assertFails("22003", () -> rows("FROM " + file("q*.json")))
        .hasMessageContainingAll("9007199254740993", "q2.json");
  }

  @Test
  void badRecordsAreSkippedOnlyOnRequestAndEachIsReported() throws Exception {
    String file =
        write(
            "b.json",
            """
            {"n": 1}
            {"n": 2.5, "cut":
            {"n": 3}
            404 not found
            {
              "n": [
                {"n": 99},
              oops
            }
            {"n": "five"}
            {"n": 6
            """);
    assertFails("22P04", () -> rows("FROM " + file))
        .hasMessageContainingAll("b.json, line 4", "from line 2", "ignore_errors");
    assertThat(rows("FROM read_json(" + file + ", ignore_errors = true)"))
        .containsExactly("1", "3", "five");
    assertThat(warnings()).hasSize(4);
    assertThat(
            rows(
                "SELECT count(*) FROM read_json("
                    + file
                    + ", ignore_errors = true, columns = {n: 'INT'})"))
        .containsExactly("2");
    assertThat(warnings())
        .hasSize(5)
        .anyMatch(text -> text.contains("line 10") && text.contains("'five'"));

    write("b.json", "{\"n\":1}\n" + "bad\n".repeat(23));
    assertThat(rows("FROM read_json(" + file + ", ignore_errors = true)")).containsExactly("1");
    assertThat(warnings()).hasSize(21).last().asString().endsWith("on lines 22, 23, 24");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\":01}", "{\"a\":1.}", "{\"a\":+1}", "{\"a\":tru}", "{'a':1}", "{\"a\":\"\\x\"}",
        "{\"a\":\"\\ud800\"}", "{\"a\":\"x\ty\"}", "[{\"a\":1}", "[{\"a\":1},", "[1,,2]", "[1 2]",
        "{\"a\":1}}", "{\"a\":\"x", "2024-01-01", "id,name", "PAR1", "{\"a\":1}\0"
      })
  void malformedTextIsRefused(String text) throws Exception {
    String file = write("m.json", text);
    assertFails("22P04", () -> rows("FROM " + file)).hasMessageContaining("m.json, line 1, column");
  }

  @Test
  void otherCodePagesAreRefused() throws Exception {
    String file = write("l.json", "{}\n{\"a\":\"é\"}".getBytes(StandardCharsets.ISO_8859_1));
    assertFails("22021", () -> rows("FROM " + file))
        .hasMessageContainingAll("0xE9", "line 2, column 7");
  }

  @Test
  void lengthAndNestingAreLimited() throws Exception {
    String deep = write("d.json", "{\"a\":" + "[".repeat(999) + "]".repeat(999) + "}");
    assertThat(columns(deep)).isEqualTo("a VARCHAR" + "[]".repeat(29));
    assertThat(rows("SELECT length(a) FROM read_json(" + deep + ", maximum_depth = 1)"))
        .containsExactly("1998");
    write("d.json", "[".repeat(1_000_000));
    assertFails("54000", () -> rows("FROM " + deep))
        .hasMessageContainingAll("1000 levels", "d.json");

    String file = write("l.json", "{}\n{\"a\":\"" + "x".repeat(2_000_000) + "\"}\n{}");
    assertThat(rows("SELECT sum(length(a)) FROM " + file)).containsExactly("2000000");
    for (int limit : new int[] {1_000, 1_999_999}) {
      assertFails(
              "54000",
              () -> rows("FROM read_json(" + file + ", maximum_object_size = " + limit + ")"))
          .hasMessageContainingAll("maximum_object_size", "l.json, line 2");
    }
  }

  @Test
  void aFileFarLargerThanTheMemoryLimitIsRead() throws Exception {
    statement.execute(
        "COPY (SELECT n, repeat('x', 200) AS s FROM generate_series(1, 150000) g(n)) TO "
            + file("big.json")
            + " (ARRAY)");
    statement.execute("SET threads = 2; SET memory_limit = '8MB'");
    assertThat(rows("SELECT sum(n), sum(length(s)) FROM " + file("big.json")))
        .containsExactly("11250075000|30000000");
  }

  @Test
  void duckDbAndBasaltReadEachOthersFiles() throws Exception {
    statement.execute(EVERY_TYPE);
    statement.execute("CREATE TABLE back AS FROM every LIMIT 0");
    try (Connection peer = DriverManager.getConnection("jdbc:duckdb:");
        Statement duck = peer.createStatement()) {
      duck.execute(EVERY_TYPE);
      duck.execute("CREATE TABLE back AS FROM every LIMIT 0");
      for (String name : List.of("lines.json", "array.json.gz", "lines.json.zst")) {
        String target = file(name) + " (FORMAT json, ARRAY " + name.startsWith("array") + ")";
        statement.execute("COPY every TO " + target);
        duck.execute("DELETE FROM back; COPY back FROM " + target);
        // DuckDB reads a JSON number through a double, and bytes as their text, in its own files
        // too.
        String exact = "SELECT * REPLACE (w::REAL AS w, %s AS y) FROM %s";
        assertThat(rows(duck, exact.formatted("decode(y)", "back")))
            .isEqualTo(rows(duck, exact.formatted("y::VARCHAR", "every")));

        duck.execute("COPY every TO " + target);
        statement.execute("DELETE FROM back; COPY back FROM " + file(name));
        assertThat(values("FROM back")).isEqualTo(values("FROM every"));
      }
    }
  }

  /** Whatever is accepted must be the records that Jackson finds in the same bytes. */
  @Test
  void damagedFilesGiveTheirRecordsOrAnError() throws Exception {
    ObjectMapper jackson =
        JsonMapper.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();
    byte[] sound = (SHOPS + "{\"n\": -12.5e3, \"b\": [true, false, 10]}\n").getBytes(UTF_8);
    Random random = new Random(6);
    int accepted = 0;
    for (int round = 0; round < 150 * SCALE; round++) {
      byte[] damaged = Mutations.of(sound, random);
      String file = write("damaged.json", damaged);
      try {
        rows("FROM read_json(" + file + ", ignore_errors = " + (round % 2 == 0) + ")");
        List<JsonNode> found = new ArrayList<>();
        for (String record :
            rows("FROM read_json(" + file + ", maximum_depth = 0, format = 'unstructured')")) {
          found.add(jackson.readTree(record));
        }
        List<JsonNode> expected = new ArrayList<>();
        try (JsonParser parser = jackson.createParser(damaged)) {
          while (parser.nextToken() != null) {
            expected.add(jackson.readTree(parser));
          }
        }
        assertThat(found).isEqualTo(expected);
        accepted++;
      } catch (SQLException e) {
        Mutations.assertBlames("damaged.json", e);
      }
    }
    assertThat(accepted).isBetween(SCALE, 100 * SCALE);
  }
}
