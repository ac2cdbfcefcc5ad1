package dev.basalt.tests.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.disk.Databases;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes to tables that are larger than the limit. */
class LoadsTest extends SmallLimitTestBase {
  private static final long ROWS = Long.getLong("memory.rows", 100_000);
  private static final String SOURCE =
      "SELECT n, repeat('ab', 40) || n AS text FROM range(" + ROWS + ") t(n)";
  private static final String CHECK =
      "SELECT count(*), sum(n), count(*) FILTER (text = repeat('ab', 40) || n) FROM ";
  private static final String WHOLE = ROWS + "|" + ROWS * (ROWS - 1) / 2 + "|" + ROWS;

  @Test
  void aTableIsLoadedChangedAndCheckpointed() throws SQLException {
    run("CREATE TABLE t (n BIGINT PRIMARY KEY, text VARCHAR); INSERT INTO t " + SOURCE);
    assertThat(query(CHECK + "t")).isEqualTo(WHOLE);
    run("UPDATE t SET n = n + 1, text = repeat('ab', 40) || (n + 1)");
    run(
        "DELETE FROM t WHERE n % 2 = 0; ALTER TABLE t ADD COLUMN extra VARCHAR DEFAULT 'x'; CHECKPOINT");
    long half = ROWS / 2;
    assertThat(query(CHECK + "t WHERE extra = 'x'"))
        .isEqualTo(half + "|" + half * half + "|" + half);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void aTableIsCopiedOutAndIn(String format) throws SQLException {
    Path file = folder.resolve("rows." + format);
    run("COPY (" + SOURCE + ") TO '" + file + "'");
    run("CREATE TEMP TABLE t (n BIGINT, text VARCHAR)");
    run("COPY t FROM '" + file + (format.equals("csv") ? "' (HEADER)" : "'"));
    assertThat(query(CHECK + "t")).isEqualTo(WHOLE);
  }

  @Test
  void longRowsAreScannedInShortBatches() throws SQLException {
    run(
        "SET memory_limit = '400MB'; CREATE TABLE t AS SELECT repeat(md5(n::VARCHAR), 300) AS text FROM range(1500) t(n)");
    run(
        "SET memory_limit = '8MB'; CREATE TABLE u AS SELECT upper(text) AS text FROM t WHERE text <> ''");
    assertThat(query("SELECT sum(length(text)) FROM u")).isEqualTo(String.valueOf(1500 * 300 * 32));
  }

  @Test
  void eightLoadsAtOnceAllFinish() throws Exception {
    String file = "'" + folder.resolve("rows.csv") + "'";
    run("COPY (" + SOURCE + ") TO " + file);
    atOnce(
        8,
        (own, number) -> {
          String load =
              switch (number % 3) {
                case 0 -> "CREATE TABLE @ AS " + SOURCE;
                case 1 -> "CREATE TABLE @ AS FROM " + file;
                default ->
                    "CREATE TABLE @ (n BIGINT, text VARCHAR); COPY @ FROM " + file + " (HEADER)";
              };
          Databases.run(own, load.replace("@", "t" + number));
          assertThat(Databases.query(own, CHECK + "t" + number)).isEqualTo(WHOLE);
        });
  }
}
