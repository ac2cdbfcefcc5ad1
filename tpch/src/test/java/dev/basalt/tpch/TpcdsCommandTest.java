package dev.basalt.tpch;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tpch.data.DataFolder;
import dev.basalt.tpch.data.Progress;
import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.data.Table;
import dev.basalt.tpch.data.Workload;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands over tables of NULLs and texts of our own, with DuckDB as the tested engine. */
class TpcdsCommandTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException {
    new DataFolder(folder, Workload.TPCDS, Scale.parse("1"))
        .prepare(
            TpcdsCommandTest::writeARowOfNulls,
            new Progress(new PrintWriter(Writer.nullWriter()), false));
    Files.writeString(
        folder.resolve("q1a.sql"), "SELECT count(*) `n ` FROM item ORDER BY max(i_size)");
    Files.writeString(folder.resolve("q1b.sql"), "SELECT max(r_reason_id) FROM reason");
    Files.writeString(folder.resolve("q12.sql"), "SELECT 1 / count(s_state) FROM store");
  }

  private static Map<Table, Long> writeARowOfNulls(Map<Table, OutputStream> files)
      throws IOException {
    for (Table table : files.keySet()) {
      int columns = table.createStatement().split(", ", -1).length;
      files.get(table).write(("|".repeat(columns - 1) + "\n").getBytes(StandardCharsets.UTF_8));
    }
    return files.keySet().stream().collect(toMap(table -> table, table -> 1L));
  }

  private static Invocation tpcds(String command, String queries, UnaryOperator<String> rewrite)
      throws SQLException {
    RewritingDriver driver = RewritingDriver.register(rewrite);
    try (driver) {
      return Invocation.of(
          TpcdsCommand.commandLine(),
          command,
          "--queries",
          queries,
          "--url",
          RewritingDriver.URL,
          "--data",
          folder,
          "--from",
          folder);
    }
  }

  @Test
  void runNamesTheAnswersThatProveLittle() throws SQLException {
    Invocation run = tpcds("run", "1", sql -> sql);
    assertThat(run.out()).as(run.err()).contains("proves little: Q1b", "2 of 2 queries match");
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void aResultIsWrongWhereDuckDbDividesByZero() throws SQLException {
    Invocation run = tpcds("run", "q12", sql -> sql.replace("1 / ", ""));
    assertThat(run.out()).contains("WRONG", "0 of 1 queries match");
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void benchJudgesAgainstTheRanking() throws SQLException {
    assertThat(tpcds("bench", "1a", sql -> sql).out())
        .contains("TPC-DS scale 1", "1 of 1 queries right");
    assertThat(tpcds("bench", "1a", sql -> sql.replace("(*) \"", "(*) + 1 \"")).out())
        .contains("0 of 1 queries right");
  }

  @Test
  void refusesAnUnknownQuery() throws SQLException {
    assertThat(tpcds("run", "2", sql -> sql).err()).contains("There is no query '2'");
  }
}
