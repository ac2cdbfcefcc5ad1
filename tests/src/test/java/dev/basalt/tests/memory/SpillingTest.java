package dev.basalt.tests.memory;

import static dev.basalt.tests.disk.Databases.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.disk.Databases;
import dev.basalt.tests.jdbc.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Queries whose rows are larger than the limit. */
class SpillingTest extends SmallLimitTestBase {
  private static final long ROWS = Long.getLong("memory.rows", 100_000);
  private static final long SUM = ROWS * (ROWS - 1) / 2;

  /** Each number once, out of order, with a long text that sorts as the number does. */
  private static final String WIDE =
      "(SELECT n, lpad(n::VARCHAR, 100, '0') AS text FROM (SELECT i * 7919 %% %d AS n FROM range(%<d) r(i)))"
          .formatted(ROWS);

  private static final String SORT = "SELECT n, text FROM " + WIDE + " ORDER BY text";

  /** Each gives the number of rows and the sum of the numbers. */
  private static final List<String> HEAVY =
      Stream.of(
              "SELECT count(*), sum(b.n) FROM @ a JOIN @ b ON a.text = b.text AND a.n = b.n",
              "SELECT count(*), sum(a.n) FROM @ a FULL JOIN @ b ON a.text = b.text",
              "SELECT count(*), sum(n) FROM (SELECT max(n) AS n FROM @ GROUP BY text)",
              "SELECT count(DISTINCT text), sum(DISTINCT n) FROM @",
              "SELECT count(*), sum(n) FROM (SELECT n, row_number() OVER (ORDER BY text) AS place FROM @) WHERE place = n + 1",
              "SELECT count(*), sum(n) FROM (FROM @ INTERSECT FROM @)",
              "WITH w AS MATERIALIZED @ SELECT (SELECT count(*) FROM w WHERE text::BIGINT = n), (SELECT sum(text::BIGINT) FROM w)")
          .map(sql -> sql.replace("@", WIDE))
          .toList();

  private static void readSorted(ResultSet rows, long from, long to) throws SQLException {
    long n = from;
    while (n < to
        && rows.next()
        && rows.getLong(1) == n
        && Long.parseLong(rows.getString(2)) == n) {
      n++;
    }
    assertThat(n).isEqualTo(to);
  }

  private void assertNothingIsHeld() throws IOException, SQLException {
    assertThat(budget().used()).isZero();
    assertThat(temporary).isEmptyDirectory();
    assertThat(Resources.filesHeldIn(temporary)).isEmpty();
  }

  @Test
  void eightHeavyQueriesAtOnceAllFinish() throws Exception {
    run("SET memory_limit = '" + System.getProperty("memory.limit", "8MB") + "'");
    atOnce(
        HEAVY.size() + 1,
        (own, number) -> {
          if (number < HEAVY.size()) {
            assertThat(Databases.query(own, HEAVY.get(number))).isEqualTo(ROWS + "|" + SUM);
          } else {
            readSorted(own.createStatement().executeQuery(SORT), 0, ROWS);
          }
        });
    run("SELECT 1");
    assertNothingIsHeld();
  }

  @Test
  void oneThreadReadsSeveralSpilledResultsInTurn() throws Exception {
    List<ResultSet> results = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      results.add(connection.createStatement().executeQuery(SORT));
    }
    for (long from = 0; from < ROWS; from += ROWS / 10) {
      for (ResultSet result : results) {
        readSorted(result, from, from + ROWS / 10);
      }
    }
    for (ResultSet result : results) {
      assertThat(result.next()).isFalse();
    }
    assertNothingIsHeld();
  }

  @Test
  void spillFilesGoOnCancelAndOnError() throws Exception {
    try (Statement statement = connection.createStatement()) {
      ResultSet rows = statement.executeQuery(SORT);
      assertThat(Resources.filesHeldIn(temporary)).isNotEmpty();
      statement.cancel();
      assertFails("57014", () -> readSorted(rows, 0, ROWS));
      assertNothingIsHeld();
    }
    assertFails(
        "22012",
        () ->
            query(
                "SELECT lpad(n::VARCHAR, 100, '0') AS text, 1 / (n - 99999) FROM range(100000) t(n) ORDER BY text"));
    assertNothingIsHeld();
  }

  @Test
  void anUnusableTemporaryFolderFailsOnlyWhatSpills() throws Exception {
    Files.delete(temporary);
    Files.createFile(temporary);
    assertFails("58030", () -> query(SORT))
        .hasMessageContainingAll(temporary.toString(), "temp_directory");
    assertThat(budget().used()).isZero();
    assertThat(query("SELECT n FROM range(3) t(n) ORDER BY n DESC")).isEqualTo("2; 1; 0");
  }

  @Test
  void aSortedTableIsCreatedFromASpilledQuery() throws SQLException {
    run("CREATE TABLE t AS " + SORT);
    readSorted(connection.createStatement().executeQuery("FROM t"), 0, ROWS);
  }
}
