package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Statements at the documented limits run, on a thread with about the smallest stack there is. */
class DeepStatementTest extends JdbcTestBase {
  private static final long SMALL_STACK = 192 << 10;

  private static String nest(String before, String inner, String after, int times) {
    return before.repeat(times) + inner + after.repeat(times);
  }

  private static String list(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  static Stream<Arguments> statements() {
    return Stream.of(
        Arguments.of("SELECT x" + " + x".repeat(495) + " FROM t", 496),
        Arguments.of("SELECT " + nest("CASE WHEN x > 0 THEN ", "x", " END", 490) + " FROM t", 1),
        Arguments.of("SELECT " + nest("abs(", "x", ")", 495) + " FROM t", 1),
        Arguments.of(
            "SELECT x FROM t WHERE " + nest("x > 0 AND (x < 0 OR (", "x = 1", "))", 120), 1),
        Arguments.of(nest("SELECT x + 1 AS x FROM (", "SELECT x FROM t", ") LIMIT 5", 98), 99),
        Arguments.of(
            nest("SELECT x" + " + 1".repeat(50) + " AS x FROM (", "TABLE t", ")", 98), 4901),
        Arguments.of(
            "SELECT x FROM t t0 WHERE "
                + list(
                    90,
                    " AND ",
                    i -> "EXISTS (SELECT 1 FROM t t%s WHERE x = t%s.x".formatted(i + 1, i))
                + ")".repeat(90),
            1),
        Arguments.of(
            "SELECT t255.x FROM t t0 "
                + list(255, " ", i -> "LEFT JOIN t t%1$s ON t%2$s.x = t%1$s.x".formatted(i + 1, i)),
            1),
        Arguments.of(
            "WITH w0 AS (TABLE t), "
                + list(
                    240, ", ", i -> "w%s AS (SELECT max(x) + 1 AS x FROM w%s)".formatted(i + 1, i))
                + " TABLE w240",
            241),
        Arguments.of("SELECT len(" + nest("[", "x", "]", 60) + ") FROM t", 1));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("statements")
  void runsOnASmallStack(String sql, int expected) throws Exception {
    statement.execute("CREATE TABLE t AS SELECT 1 AS x");
    FutureTask<List<String>> query = new FutureTask<>(() -> rows(sql));
    new Thread(null, query, "small", SMALL_STACK).start();
    assertThat(query.get()).containsExactly(String.valueOf(expected));
  }
}
