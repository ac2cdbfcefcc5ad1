package dev.basalt.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellCommandTest {
  private static final String AWKWARD =
      "SELECT * FROM (VALUES (1.50, '東京, \"a|b\"', true), (NULL, 'x\u001B[2J\ny', false), (-20, '', NULL)) t(n, Word, ok)";

  private record Run(int status, String out, String errors) {}

  private static Run run(byte[] input, boolean terminal, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ShellCommand.run(
            new Streams(new ByteArrayInputStream(input), out, errors, terminal, terminal),
            arguments);
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), errors.toString(StandardCharsets.UTF_8));
  }

  private static Run run(String... arguments) {
    return run(new byte[0], false, arguments);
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
    assertThat(run(new byte[0], true, "--format", "csv", "-c", AWKWARD).out())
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
            false,
            "--format",
            "csv");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.errors()).startsWith("stdin:4: Error 42703").doesNotContain("\u001B");
  }

  @Test
  void aScriptThatIsNotUtf8IsRefusedAtItsLine() {
    Run run = run("SELECT 1;\nSELECT 'é';".getBytes(StandardCharsets.ISO_8859_1), false);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.errors()).startsWith("stdin:2:").contains("UTF-8");
  }

  @Test
  void aPromptOutlivesErrors() {
    Run run = run(utf8("SELEC 1;\nSELECT\n7 AS n;\n"), true, "--format", "csv");
    assertThat(run.status()).isZero();
    assertThat(run.errors()).contains("42601");
    assertThat(run.out()).contains("basalt> basalt>    ...> n\n7\nbasalt> ");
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
  void badArgumentsFail() {
    assertThat(run("--set", "thread=1").errors()).contains("no setting \"thread\"");
    assertThat(run("-f", "absent.sql").errors()).contains("absent.sql");
    assertThat(run("some/folder").status()).isEqualTo(1);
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
