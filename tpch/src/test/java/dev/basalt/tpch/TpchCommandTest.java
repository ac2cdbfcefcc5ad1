package dev.basalt.tpch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands at scale 0.01, with DuckDB in the place of the tested engine. */
class TpchCommandTest {
  @TempDir static Path folder;

  private static Invocation tpch(String commandLine, String... more) {
    List<String> arguments = new ArrayList<>(List.of(commandLine.split(" ", -1)));
    arguments.addAll(List.of(more));
    arguments.addAll(List.of("--data", folder.resolve("it's data").toString()));
    return Invocation.of(TpchCommand.commandLine(), arguments.toArray());
  }

  private static Invocation rewritten(UnaryOperator<String> rewrite, String commandLine)
      throws SQLException {
    RewritingDriver driver = RewritingDriver.register(rewrite);
    try (driver) {
      return tpch(commandLine + " --scale 0.01 --url " + RewritingDriver.URL);
    }
  }

  @BeforeAll
  static void generate() {
    Invocation outcome = tpch("generate --scale 0.01");
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(outcome.out()).containsPattern("lineitem.csv +60,175 rows");
    assertThat(outcome.err()).containsPattern("lineitem +100%");
  }

  @Test
  void memoryValidatesUnderASmallLimitAndKeepsItsAnswers(@TempDir Path keep) throws IOException {
    String memory = "memory --scale 0.01 --limit 4MB --large --queries 9,10,13,18,21 ";
    for (String run : List.of("load", "reference")) {
      Invocation prepared = tpch(memory + "--in-this-process " + run, "--keep", keep.toString());
      assertThat(prepared.exitCode()).as(prepared.err()).isZero();
    }
    Path answer = keep.resolve("memory-scale-0.01/answers/sort.json");
    Files.writeString(answer, Files.readString(answer).replace("\"60175\"", "\"60176\""));
    Invocation outcome = tpch(memory + "--heap 64m --runs limited", "--keep", keep.toString());
    assertThat(outcome.out())
        .containsPattern("sort .* WRONG .* expected 60176 but found 60175")
        .contains("7 of 8 match")
        .doesNotContain("loads");
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  @Test
  void runMatchesTheGeneratorsResults() {
    Invocation outcome = tpch("run --scale 0.01 --url jdbc:duckdb:");
    assertThat(outcome.out())
        .contains("22 of 22 queries match the generator's own results")
        .containsPattern("Q11 .* ms +359 rows +ok");
    assertThat(outcome.err()).doesNotContain("Generating");
    assertThat(outcome.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"generator,the generator's own results", "duckdb,DuckDB"})
  void runReportsEveryWrongAnswerAndError(String reference, String description)
      throws SQLException {
    Invocation outcome =
        rewritten(
            sql ->
                sql.replace(
                        "sum(l_extendedprice * l_discount)",
                        "sum(l_extendedprice * l_discount) + 0.0001")
                    .replace("ORDER BY o_orderpriority", "ORDER BY o_orderpriority DESC")
                    .replace("c_mktsegment =", "no_such_column ="),
            "run --queries 3,4,6,11 --reference " + reference);
    assertThat(outcome.out())
        .containsPattern("Q3 +ERROR\\s+.*no_such_column")
        .containsPattern("Q4 .* WRONG\\s+Q4: row 2, column 1 .* against ORDER BY")
        .contains("Q6: row 1, column 1 (revenue): expected 1193053.2253 but found 1193053.2254")
        .contains("1 of 4 queries match " + description);
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  @Test
  void runNoticesRowsLostInLoading() throws SQLException {
    Invocation outcome = rewritten(sql -> sql.replace("HEADER false", "HEADER true"), "run");
    assertThat(outcome.err()).containsPattern("loaded 4 rows from .*region.csv, which has 5");
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  @Test
  void benchValidatesAllQueriesWithNewConstants() {
    Invocation outcome =
        tpch("bench --scale 0.01 --url jdbc:duckdb: --repeats 0 --new-constants 1");
    assertThat(outcome.out())
        .contains("22 of 22 queries right in every run", "size is unknown")
        .containsPattern("geomean( +[\\d.]+){3}( +-){3}( +[\\d.]+){3}");
    assertThat(outcome.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "run --source parquet,'Reading 86,805 rows from [\\d.]+ MB of Parquet'",
    "run --source disk,Opened [\\d.]+ MB again",
    "bench --source parquet --repeats 0 --new-constants 0,(?s)both in memory.*MB of Parquet",
    "bench --source disk --repeats 0 --new-constants 0,'(?s)both on disk: .*MB, opened in'"
  })
  void basaltAnswersFromEachSource(String command, String pattern) {
    Invocation outcome = tpch(command + " --scale 0.01 --queries 3");
    assertThat(outcome.out()).as(outcome.err()).containsPattern(pattern).contains("1 of 1 queries");
    assertThat(outcome.exitCode()).isZero();
  }

  @Test
  void benchRecordsEverySample() throws SQLException, IOException {
    Path file = folder.resolve("bench.json");
    String storage =
        "FROM (VALUES ('lineitem', 1, 3000000), ('orders', 1, 500000)) t(table_name, row_count, bytes)";
    Invocation outcome;
    try (RewritingDriver driver =
        RewritingDriver.register(sql -> sql.replace("SHOW STORAGE", storage))) {
      outcome =
          tpch(
              "bench --scale 0.01 --queries 6,18 --repeats 3 --new-constants 5 --set threads=1 --set trace=off --url "
                  + RewritingDriver.URL,
              "--json",
              file.toString());
      assertThat(driver.properties).containsEntry("threads", "1").containsEntry("trace", "off");
      List<String> runsOfQ6 =
          driver.statements.stream().filter(sql -> sql.contains("AS revenue")).toList();
      assertThat(runsOfQ6).hasSize(1 + 3 + 5);
      assertThat(runsOfQ6.subList(0, 4)).containsOnly(runsOfQ6.get(0));
      assertThat(runsOfQ6.subList(3, 9)).doesNotHaveDuplicates();
    }
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.out())
        .contains("Q18 has only 4 other choices", "tables take 3.5 MB", "checkpoint");

    JsonNode report = new ObjectMapper().readTree(file.toFile());
    assertThat(report.at("/valid").asBoolean()).isTrue();
    assertThat(report.at("/setup/threads").asInt()).isEqualTo(1);
    assertThat(report.at("/setup/settings/trace").asText()).isEqualTo("off");
    assertThat(report.at("/machine/cores").asInt()).isPositive();
    assertThat(report.at("/load/subjectBytes").asLong()).isEqualTo(3_500_000);
    assertThat(report.at("/load/tables/orders/rows").asLong()).isEqualTo(15_000);
    assertThat(number(report, "/load/duckDbMillis"))
        .isEqualTo(
            number(report, "/load/duckDbCopyMillis")
                + number(report, "/load/duckDbCheckpointMillis"));
    assertThat(report.at("/queries/1/newConstants/samples").findValuesAsText("sql")).hasSize(4);
    List<Double> repeats =
        report.at("/queries/0/repeated/samples").findValues("subjectMillis").stream()
            .map(JsonNode::asDouble)
            .sorted()
            .toList();
    assertThat(repeats).hasSize(3);
    assertThat(number(report, "/queries/0/repeated/subjectMillis")).isEqualTo(repeats.get(1));
    assertThat(number(report, "/geometricMeans/repeated/ratio"))
        .isCloseTo(
            Math.sqrt(
                number(report, "/queries/0/repeated/ratio")
                    * number(report, "/queries/1/repeated/ratio")),
            within(1e-9));
  }

  private static double number(JsonNode report, String pointer) {
    return report.requiredAt(pointer).asDouble();
  }

  @Test
  void benchCatchesALateFaultAndAStaleConstant() throws SQLException {
    AtomicInteger runsOfQ4 = new AtomicInteger();
    Invocation outcome =
        rewritten(
            sql ->
                sql.contains("order_count") && runsOfQ4.incrementAndGet() == 3
                    ? sql + " LIMIT 1"
                    : sql.replaceAll("INTERVAL '\\d+' DAY", "INTERVAL '90' DAY"),
            "bench --queries 1,4,6 --repeats 2 --new-constants 1 --reference duckdb");
    assertThat(outcome.out())
        .containsPattern("Q1 +FAILED\\s+Q4 +FAILED")
        .containsPattern("Q1, new constants: .* is wrong: row")
        .containsPattern("Q4, repeated: .* is wrong: expected 5 rows but found 1")
        .contains("1 of 3 queries right in every run");
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          generate --scale 0                          | 2 | give a number from 0.001 to 10000
          generate --scale big                        | 2 | is not a scale
          generate --scale 0.01 --set threads=0       | 2 | must be from 1 to
          generate --scale 0.02                       | 1 | is for scale 0.01, not 0.02
          run --queries 1,23                          | 2 | There is no query 23
          run --scale 0.01 --answers somewhere        | 2 | are for --scale 1, not 0.01
          run --answers no-such-folder                | 1 | q1.out is missing
          run --reference generator                   | 2 | are for --scale 0.01, not 1
          run --url jdbc:nothing:                     | 1 | No suitable driver
          bench --url jdbc:basalt:?threads=1          | 2 | with --set and not in the URL
          bench --repeats -1                          | 2 | must be from 0 to
          bench --json no-such-folder/bench.json      | 2 | Cannot write
          """)
  void explainsBadInput(String commandLine, int exitCode, String explanation) {
    Invocation outcome = tpch(commandLine);
    assertThat(outcome.err()).startsWith("error: ").contains(explanation).doesNotContain("\tat ");
    assertThat(outcome.exitCode()).isEqualTo(exitCode);
  }
}
