package dev.basalt.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ShellCommandTest {
  private static final String AWKWARD =
      "SELECT * FROM (VALUES (1.50, '東京, \"a|b\"', true), (NULL, 'x\u001B[2J\ny', false), (-20, '', NULL)) t(n, Word, ok)";

  private record Run(int status, String out, String errors) {}

  private static final int NO_TERMINAL = 0;

  private static Run run(byte[] input, int columns, String... arguments) {
    Streams.Display display =
        columns == NO_TERMINAL ? null : new Streams.Display(() -> columns, true, false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ShellCommand.run(
            new Streams(new ByteArrayInputStream(input), out, errors, display, null), arguments);
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), errors.toString(StandardCharsets.UTF_8));
  }

  private static Run run(String... arguments) {
    return run(new byte[0], NO_TERMINAL, arguments);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void printsATable() {
    assertThat(run("-c", AWKWARD))
        .isEqualTo(
            new Run(
                0,
                """
            +--------+---------------+-------+
            |      n | Word          | ok    |
            +--------+---------------+-------+
            |   1.50 | 東京, "a|b"   | true  |
            |   NULL | x\\u001b[2J\\ny | false |
            | -20.00 |               | NULL  |
            +--------+---------------+-------+
            3 rows
            """,
                ""));
  }

  @Test
  void printsAPlanLineByLine() {
    assertThat(
            run("-c", "/* why */ explain SELECT max(n) FROM generate_series(1, 9) g(n)")
                .out()
                .lines()
                .toList())
        .hasSizeGreaterThan(1)
        .noneMatch(line -> line.startsWith("+") || line.contains("\\n"));
  }

  @Test
  void printsMarkdown() {
    assertThat(run("--format", "markdown", "-c", "SELECT 1 AS a_b, '*x*|<y>' AS c").out())
        .isEqualTo("| a_b | c           |\n|----:|-------------|\n|   1 | \\*x\\*\\|\\<y> |\n\n");
  }

  @Test
  void printsCsvRawExceptToATerminal() {
    assertThat(run("--format", "CSV", "-c", AWKWARD).out())
        .isEqualTo(
            "n,Word,ok\n1.50,\"東京, \"\"a|b\"\"\",true\n,\"x\u001B[2J\ny\",false\n-20.00,\"\",\n");
    assertThat(run(new byte[0], 80, "--format", "csv", "-c", AWKWARD).out())
        .contains("x\\u001b[2J\\ny");
  }

  @Test
  void printsJson() {
    assertThat(run("--format", "json", "-c", AWKWARD).out())
        .isEqualTo(
            """
            [{"n":1.50,"Word":"東京, \\"a|b\\"","ok":true},
             {"n":null,"Word":"x\\u001b[2J\\ny","ok":false},
             {"n":-20.00,"Word":"","ok":null}]
            """);
    assertThat(
            run(
                    "--format",
                    "json",
                    "-c",
                    "SELECT CAST('NaN' AS DOUBLE) AS a, 2 AS a; SELECT 1 WHERE false")
                .out())
        .isEqualTo("[{\"a\":\"nan\",\"a_2\":2}]\n[]\n");
  }

  @Test
  void aTableLongerThanItsMeasuredRowsLosesNone() {
    assertThat(run("-c", "SELECT n FROM generate_series(1, 10003) g(n)").out().lines().toList())
        .hasSize(10_003 + 5)
        .endsWith("| 10000 |", "| 10001 |", "| 10002 |", "| 10003 |", "+-------+", "10003 rows");
  }

  @Test
  void runsScriptsInOrderOnOneConnection(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("load.sql"),
            "\uFEFFINSERT INTO t VALUES (1);\r\nINSERT INTO t VALUES (2)");
    assertThat(
            run(
                "--format",
                "csv",
                "-c",
                "CREATE TABLE t (n INTEGER)",
                "-f",
                file.toString(),
                "-c",
                "SELECT sum(n) AS s FROM t"))
        .isEqualTo(new Run(0, "s\n3\n", ""));
  }

  @Test
  void aScriptStopsAtItsFirstError() {
    Run run =
        run(
            utf8("SELECT 1 AS a;\n\n-- next\nSELECT \"no\u001Bpe\";\nSELECT 2 AS b;"),
            NO_TERMINAL,
            "--format",
            "csv");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.errors()).startsWith("stdin:4: Error 42703").doesNotContain("\u001B");
  }

  @Test
  void aScriptThatIsNotUtf8IsRefusedAtItsLine() {
    Run run = run("SELECT 1;\nSELECT 'é';".getBytes(StandardCharsets.ISO_8859_1), NO_TERMINAL);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.errors()).startsWith("stdin:2:").contains("UTF-8");
  }

  @Test
  void anErrorPointsAtItsPlaceInTheScript() {
    assertThat(run("-c", "\nSET threads = 1; SELECT '東京', nope").errors())
        .startsWith("-c:2: Error 42703")
        .endsWith(
            """
            (line 2, column 31)
              2 | SELECT '東京', nope
                |                ^^^^
            """);
    assertThat(run("-c", "\n\nSELECT 1,\n\tnope").errors())
        .startsWith("-c:3: ")
        .endsWith("(line 4, column 2)\n  4 |   nope\n    |   ^^^^\n");
  }

  @Test
  void anErrorInALongLineShowsThePartAroundIt() {
    String sql = "SELECT " + "1 + ".repeat(50) + "nope" + " + 2".repeat(50);
    List<String> excerpt = run(new byte[0], 40, "-c", sql).errors().lines().skip(1).toList();
    assertThat(excerpt).hasSize(2).allMatch(line -> line.length() <= 40);
    assertThat(excerpt.get(1).indexOf("^^^^"))
        .isPositive()
        .isEqualTo(excerpt.get(0).indexOf("nope"));
  }

  @Test
  void aTableThatFitsTheTerminalLooksAsItDoesInAFile() {
    for (String sql : List.of(AWKWARD, "SELECT 1 AS n WHERE false")) {
      assertThat(run(new byte[0], 80, "-c", sql)).isEqualTo(run("-c", sql));
    }
  }

  @Test
  void aTableFitsATerminalOfAnyWidth() {
    String sql =
        "SELECT 1234567890123 AS n, repeat('東e\u0301😀', 30) AS \"名\u001B\", DATE '2020-01-02' AS d,"
            + " repeat('x', 200) AS a_rather_long_name, NULL AS z";
    for (int columns = 12; columns <= 120; columns += 3) {
      String out = run(new byte[0], columns, "-c", sql).out();
      // Counted apart from the code under test: these three take two cells, and the accent none.
      List<Integer> widths =
          out.lines()
              .limit(5)
              .map(line -> line.replaceAll("[東名😀]", "..").replace("\u0301", "").length())
              .distinct()
              .toList();
      assertThat(widths).as(out).hasSize(1);
      assertThat(widths.get(0)).as(out).isLessThanOrEqualTo(columns);
      assertThat(out).doesNotContain("\u001B", "e…").contains(".mode line");
      if (columns >= 21) {
        assertThat(out).contains("1234567890123");
      }
    }
  }

  @Test
  void aLaterPageWithWiderNumbersGetsAHeadingOfItsOwn() {
    String sql =
        "SELECT CASE WHEN n > 10000 THEN 123456 ELSE 0 END AS v FROM generate_series(1, 10001) g(n)";
    assertThat(run(new byte[0], 80, "-c", sql).out())
        .endsWith(
            "| 0 |\n+---+\n+--------+\n|      v |\n+--------+\n| 123456 |\n+--------+\n10001 rows\n");
  }

  @Test
  void commandsChangeHowResultsArePrinted() {
    Run run =
        run(
            "-c",
            ".mode line\n.timer on\nSELECT * FROM (VALUES (1, 'a'), (2, NULL)) t(n, word);\n.mode");
    assertThat(run.out()).isEqualTo("   n = 1\nword = a\n\n   n = 2\nword = NULL\nline\n");
    assertThat(run.errors()).matches("Time: \\d.*s\n");
    assertThat(run(new byte[0], 80, "-c", ".maxrows 2\nFROM generate_series(1, 5000) g(n)").out())
        .endsWith("| 2 |\n+---+\n5000 rows (2 shown; see .maxrows)\n");
  }

  @Test
  void aWrongCommandStopsAScriptAndQuitEndsIt() {
    for (String command :
        List.of(
            ".tabels", ".mode xml", ".maxrows 0", ".timer 2", ".read", ".read absent", ".exit 3")) {
      Run run = run("-c", "\n" + command + "\nSELECT 1");
      assertThat(run.status()).as(command).isEqualTo(1);
      assertThat(run.errors()).startsWith("-c:2: Error: ");
      assertThat(run.out()).isEmpty();
    }
    assertThat(run("-c", ".quit\nnonsense", "-c", "nonsense")).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void readsScriptsWithinScripts(@TempDir Path folder) throws IOException {
    Path inner = Files.writeString(folder.resolve("in ner.sql"), "SELECT 1 AS a;\nSELEC 2;");
    Run run = run("--format", "csv", "-c", ".read '" + inner + "'\nSELECT 3");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.errors()).startsWith(inner + ":2: Error 42601");

    assertThat(run("--set", "file_access=false", "-c", ".read " + inner).errors())
        .contains("file_access")
        .doesNotContain("SELEC");
    Files.writeString(inner, ".read " + inner);
    assertThat(run("-f", inner.toString()).errors()).contains("reads itself").hasLineCount(1);
  }

  @Test
  void listsTablesByPattern() {
    String tables =
        "CREATE TABLE b_1 (n INT); CREATE TABLE \"a b\" (n INT); CREATE VIEW \"B\u001B\" AS SELECT 1;\n";
    assertThat(run("-c", tables + ".tables").out()).isEqualTo("\"a b\"\n\"B\\u001b\"\nb_1\n");
    assertThat(run("-c", tables + ".tables B_%").out()).isEqualTo("b_1\n");
  }

  @Test
  void theSchemaIsAScriptThatMakesItAgain() {
    String schema =
        """
        CREATE SCHEMA "my shop";
        CREATE TABLE "my shop".items (
          id INTEGER NOT NULL,
          code VARCHAR DEFAULT 'it''s' || ';',
          "unique" TIMESTAMP WITH TIME ZONE,
          CONSTRAINT items_key PRIMARY KEY (id),
          CONSTRAINT "one code" UNIQUE (code, id)
        );
        CREATE UNIQUE INDEX by_code ON "my shop".items (code);
        CREATE INDEX by_time ON "my shop".items ("unique", id);
        CREATE TABLE "order" (
          "Unit ""price"" €" DECIMAL(10,2) NOT NULL,
          "select" VARCHAR[],
          s STRUCT("a b" INTEGER)
        );
        CREATE TEMPORARY TABLE scratch (
          m MAP(VARCHAR, INTEGER) NOT NULL
        );
        CREATE VIEW z (n) AS
        SELECT count(*) FROM "order";
        CREATE VIEW a (m) AS
        SELECT n FROM z;
        CREATE VIEW b (c) AS
        SELECT 1 AS c;
        CREATE VIEW c (c) AS
        SELECT c FROM b;
        """;
    assertThat(run("-c", schema + ".schema")).isEqualTo(new Run(0, schema, ""));
    assertThat(run("-c", schema + ".schema Z").out()).startsWith("CREATE VIEW z").hasLineCount(2);
  }

  @Test
  void passesSettingsAndPrintsWarnings() {
    Run run =
        run(
            "--set",
            "engine=spark",
            "--set",
            "memory_limit=1 GB",
            "--format",
            "csv",
            "-c",
            "SHOW SETTINGS; SELECT 1");
    assertThat(run.out()).contains("memory_limit,1GB,");
    assertThat(run.errors()).startsWith("Warning: The spark engine");
  }

  @Test
  void plainCommandLinesMeanWhatPicocliTakesThemToMean() {
    List<String> words = List.of("-c", "-f", "--format", "CSV", "", "\"${user.home}\"", "-h");
    int plain = 0;
    for (int number = 0; number < 4096; number++) {
      // The digits of the number, in base 8, pick up to four words.
      String[] line =
          Integer.toOctalString(number)
              .chars()
              .filter(digit -> digit != '0')
              .mapToObj(digit -> words.get(digit - '1'))
              .toArray(String[]::new);
      Arguments quick = Arguments.ofPlain(line);
      if (quick != null) {
        Arguments full = new Arguments();
        new CommandLine(full).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(line);
        assertThat(quick).as(String.join(" ", line)).usingRecursiveComparison().isEqualTo(full);
        plain++;
      }
    }
    assertThat(plain).isGreaterThan(100);
    assertThat(run("--help").out()).startsWith("Usage: basalt");
  }

  @Test
  void badArgumentsFail() {
    assertThat(run("--set", "thread=1").errors()).contains("no setting \"thread\"");
    assertThat(run("-f", "absent.sql").errors()).contains("absent.sql");
    assertThat(run("?threads=many").status()).isEqualTo(1);
    assertThat(run("--\u001B[2J").errors()).contains("--\\u001b[2J").doesNotContain("\u001B");
    assertThat(run("--format", "xml").status()).isEqualTo(2);
  }

  @Test
  void recoversArgumentsThatTheLocaleSpoilt() {
    String[] spoilt = {"-c", "", "SELECT '\uFFFD\uFFFD'"};
    assertThat(Utf8Arguments.recover(spoilt, utf8("java\0Main\0-c\0\0SELECT 'é'\0")))
        .containsExactly("-c", "", "SELECT 'é'");
    assertThat(Utf8Arguments.recover(spoilt, utf8("java\0-ea\0Main\0@arguments\0")))
        .isEqualTo(spoilt);
  }
}
