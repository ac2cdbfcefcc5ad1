package dev.basalt.tests.memory;

import static dev.basalt.tests.disk.Databases.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.jdbc.Resources;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Sorts, windows and single window partitions that are larger than the limit. */
class SortsAndWindowsTest extends SmallLimitTestBase {
  private static final long ROWS = Long.getLong("memory.rows", 24_000);

  /** Each number below ROWS once, out of order, with a long text that sorts as the number does. */
  private static final String WIDE =
      "(SELECT i, n, lpad(n::VARCHAR, 150, '0') AS text FROM (SELECT i, i * 7919 %% %d AS n FROM range(%<d) r(i)))"
          .formatted(ROWS);

  @BeforeEach
  void lowerTheLimit() throws SQLException {
    run("SET memory_limit = '3MB'");
  }

  @AfterEach
  void nothingIsLeft() throws IOException, SQLException {
    assertThat(budget().used()).isZero();
    assertThat(temporary).isEmptyDirectory();
    assertThat(Resources.filesHeldIn(temporary)).isEmpty();
  }

  private static String sql(String template) {
    return template.replace("@", WIDE).replace("#", Long.toString(ROWS));
  }

  /** The query gives i and its text. Rows whose keys tie must come in the order of i. */
  private void assertStable(String query, LongUnaryOperator key, long offset, long limit)
      throws IOException, SQLException {
    List<Long> expected =
        LongStream.range(0, ROWS)
            .boxed()
            .sorted(Comparator.comparingLong(key::applyAsLong))
            .skip(offset)
            .limit(limit)
            .toList();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql(query))) {
      assertThat(budget().used()).isLessThanOrEqualTo(budget().limit());
      int right = 0;
      while (rows.next()
          && rows.getLong(1) == expected.get(right)
          && Long.parseLong(rows.getString(2)) == rows.getLong(1) * 7919 % ROWS) {
        right++;
      }
      assertThat(right).as(query).isEqualTo(expected.size());
    }
  }

  @Test
  void aKeyThatFillsManyRangesKeepsTheInputsOrder() throws Exception {
    // Enough for two threads, and still too little to sort in.
    run("SET memory_limit = '9MB'");
    assertStable(
        "SELECT i, text FROM @ ORDER BY CASE WHEN i % 10 = 0 THEN i % 7 ELSE 3 END DESC",
        i -> -(i % 10 == 0 ? i % 7 : 3), 0, ROWS);
    assertStable("SELECT i, text FROM @ ORDER BY length(text)", i -> 0, 0, ROWS);
  }

  @Test
  void aLimitOrOffsetTooLargeToHoldGivesAStretchOfTheFullSort() throws Exception {
    assertStable("SELECT i, text FROM @ ORDER BY i % 3 LIMIT 20000", i -> i % 3, 0, 20_000);
    assertStable(
        "SELECT i, text FROM @ ORDER BY (# - i) / 1000 LIMIT 3000 OFFSET 16000",
        i -> (ROWS - i) / 1000,
        16_000,
        3000);
  }

  @Test
  void aFewWideRowsAmongNarrowOnesAreSorted() throws SQLException {
    String texts =
        "SELECT n, repeat('x', CASE WHEN n < 240 THEN 20000 ELSE 1 END) AS wide FROM @ ORDER BY n";
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql(texts))) {
      long n = 0;
      while (rows.next()
          && rows.getLong(1) == n
          && rows.getString(2).length() == (n < 240 ? 20_000 : 1)) {
        n++;
      }
      assertThat(n).isEqualTo(ROWS);
    }
  }

  /** Each pair is a call and what it must give, in terms of n. */
  private void assertCalls(String window, String... pairs) throws SQLException {
    StringBuilder calls = new StringBuilder();
    StringBuilder misses = new StringBuilder();
    for (int i = 0; i < pairs.length; i += 2) {
      calls.append(", %s AS c%d".formatted(pairs[i], i));
      misses.append(", count(*) FILTER (c%d IS DISTINCT FROM (%s))".formatted(i, pairs[i + 1]));
    }
    String query =
        "SELECT count(*) FILTER (text::BIGINT = n)%s FROM (SELECT *%s FROM @ WINDOW w AS (%s))"
            .formatted(misses, calls, window);
    assertThat(query(sql(query))).isEqualTo(ROWS + "|0".repeat(pairs.length / 2));
  }

  @Test
  void oneLargePartitionIsRanked() throws SQLException {
    // Each group of peers is a third of the partition.
    assertCalls(
        "ORDER BY n % 3",
        "rank() OVER w",
        "n % 3 * ((# + 2) / 3) + 1 - (n % 3 = 2 AND # % 3 = 1)::INT",
        "dense_rank() OVER w",
        "n % 3 + 1",
        "count(*) OVER (w GROUPS BETWEEN 1 FOLLOWING AND 1 FOLLOWING)",
        "CASE n % 3 WHEN 2 THEN 0 ELSE (# + 1 - n % 3) / 3 END");
    assertCalls(
        "ORDER BY text",
        "row_number() OVER w",
        "n + 1",
        "ntile(4) OVER w",
        "n / (# / 4) + 1",
        "percent_rank() OVER w",
        "n::DOUBLE / (# - 1)",
        "cume_dist() OVER w",
        "(n + 1)::DOUBLE / #");
  }

  @Test
  void valuesComeFromFarAwayInALargePartition() throws SQLException {
    assertCalls(
        "ORDER BY n",
        "lag(text, 20000) OVER w",
        "CASE WHEN n >= 20000 THEN lpad((n - 20000)::VARCHAR, 150, '0') END",
        "lead(n, n, -1) OVER w",
        "CASE WHEN 2 * n < # THEN 2 * n ELSE -1 END",
        "last_value(CASE WHEN n % 10000 = 0 THEN n END IGNORE NULLS) OVER w",
        "n - n % 10000",
        "nth_value(n, 7) OVER w",
        "CASE WHEN n >= 6 THEN 6 END");
  }

  @Test
  void aggregatesRunOverALargePartition() throws SQLException {
    assertCalls(
        "ORDER BY n",
        "sum(n) OVER w",
        "n * (n + 1) / 2",
        "max(text) OVER w",
        "text",
        "sum(n) OVER (w ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW)",
        "#::BIGINT * (# - 1) / 2 - n",
        "min(n) OVER (w RANGE BETWEEN 18000 PRECEDING AND 3 FOLLOWING)",
        "greatest(0, n - 18000)",
        "count(DISTINCT left(text, 149)) OVER w",
        "n / 10 + 1",
        "median(n) OVER (w ROWS BETWEEN 10 PRECEDING AND CURRENT ROW)",
        "(n + greatest(0, n - 10)) / 2.0");
  }

  @Test
  void wholePartitionAggregatesNeedNotHoldTheirValues() throws SQLException {
    assertCalls(
        "",
        "count(DISTINCT text) OVER w",
        "#",
        "max(text) OVER w",
        "lpad((# - 1)::VARCHAR, 150, '0')",
        "quantile_disc(text, 0.5) OVER w",
        "lpad((# / 2 - 1)::VARCHAR, 150, '0')",
        "mode(CASE n WHEN 5 THEN lpad('9', 150, '0') ELSE text END) OVER w",
        "lpad('9', 150, '0')",
        "median(n) OVER w",
        "(# - 1) / 2.0");
  }

  @Test
  void aRunningSumOfDoublesAddsRowByRow() throws SQLException {
    // Beside 2^53 each 1 is rounded away, but a sum of several would not be.
    assertCalls(
        "ORDER BY n",
        "sum(CASE n WHEN 0 THEN 9007199254740992::DOUBLE ELSE 1 END) OVER w",
        "9007199254740992::DOUBLE");
  }

  @Test
  void aHeavyKeyAndNullsFillPartitionsAmongSmallOnes() throws SQLException {
    assertCalls(
        "PARTITION BY CASE WHEN n < # / 2 THEN -1 WHEN n >= # * 3 / 4 THEN n / 10 END ORDER BY n",
        "row_number() OVER w",
        "CASE WHEN n < # / 2 THEN n WHEN n >= # * 3 / 4 THEN n % 10 ELSE n - # / 2 END + 1");
  }

  @Test
  void rowsThatTieInAWindowKeepTheInputsOrder() throws SQLException {
    assertCalls("PARTITION BY i % 2 ORDER BY length(text)", "row_number() OVER w", "i / 2 + 1");
    assertCalls("PARTITION BY i % 500", "row_number() OVER w", "i / 500 + 1");
  }

  @Test
  void framesWhoseValuesDoNotFitAreRefused() throws SQLException {
    assertFails(
            "53200",
            () ->
                query(sql("SELECT max(m) FROM (SELECT mode(text) OVER (ORDER BY n) AS m FROM @)")))
        .hasMessageContainingAll("a window", "mode", "MB", "memory_limit");
  }

  @Test
  void cancellingFreesTheStoredRows() throws Exception {
    for (String query :
        List.of(
            "FROM @ ORDER BY text",
            "SELECT *, sum(n) OVER (ORDER BY n) FROM @",
            "SELECT *, rank() OVER (PARTITION BY n % 100 ORDER BY n) FROM @")) {
      try (Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery(sql(query))) {
        assertThat(rows.next()).isTrue();
        assertThat(Resources.filesHeldIn(temporary)).as(query).isNotEmpty();
        statement.cancel();
        assertFails("57014", () -> skipAll(rows));
        nothingIsLeft();
      }
    }
  }

  private static void skipAll(ResultSet rows) throws SQLException {
    while (rows.next()) {
      rows.getLong(1);
    }
  }

  @Test
  void aFailureLateInTheInputOrTheOutputFreesTheStoredRows() throws Exception {
    assertFails("22012", () -> query(sql("SELECT text FROM @ ORDER BY 1 / (i - # + 1)")));
    nothingIsLeft();
    assertFails(
        "22014",
        () ->
            query(
                sql(
                    "SELECT max(t), max(text) FROM (SELECT text, ntile(# - 1 - n) OVER (ORDER BY n) AS t FROM @)")));
  }
}
