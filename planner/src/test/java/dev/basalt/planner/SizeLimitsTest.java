package dev.basalt.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SizeLimitsTest {
  private final FakeCatalog catalog = new FakeCatalog().define("CREATE TABLE t (x INT)");

  private static String nest(String before, String inner, String after, int times) {
    return before.repeat(times) + inner + after.repeat(times);
  }

  private static String list(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  static Stream<String> large() {
    return Stream.of(
        "SELECT 1 FROM t WHERE " + list(5_000, " OR ", i -> "x = " + i),
        "SELECT 1 FROM t WHERE " + list(2_000, " AND ", i -> "x <> " + i),
        "SELECT CASE x " + list(2_000, " ", i -> "WHEN " + i + " THEN x") + " END FROM t",
        "SELECT " + nest("(", "x", ")", 490) + " FROM t",
        "SELECT x" + " + x".repeat(490) + " FROM t GROUP BY x",
        nest("SELECT x FROM (", "SELECT x FROM t", ")", 95),
        nest("SELECT (", "SELECT x", ")", 30) + " FROM t",
        list(1_000, " UNION ALL ", i -> "SELECT " + i),
        "SELECT 1 FROM "
            + list(64, ", ", i -> "t t" + i)
            + " WHERE "
            + list(63, " AND ", i -> "t" + i + ".x = t" + (i + 1) + ".x"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("large")
  void largeStatementsArePlanned(String sql) {
    assertThat(catalog.query(sql).outputs()).hasSize(1);
  }

  static Stream<String> tooLarge() {
    int many = 100_000;
    return Stream.of(
        "SELECT '" + "a".repeat(16 << 20) + "'",
        "SELECT " + "a".repeat(many),
        "SELECT " + nest("(", "1", ")", many),
        nest("(", "SELECT 1", ")", many),
        "SELECT * FROM " + nest("(", "t CROSS JOIN t u", ")", many),
        "SELECT " + "NOT ".repeat(many) + "TRUE",
        "SELECT " + nest("CASE WHEN TRUE THEN ", "1", " END", many),
        "SELECT x" + " + x".repeat(many) + " FROM t",
        "SELECT x" + "::INT".repeat(many) + " FROM t",
        "SELECT " + nest("nullif(", "x", ", 1)", 60) + " FROM t",
        "SELECT " + nest("nullif(", "2", ", 1)", 60),
        "SELECT " + list(many, ", ", i -> "1"),
        "SELECT x" + ".a".repeat(many) + " FROM t",
        "SELECT " + nest("[", "x", "]", 100) + " FROM t",
        nest("SELECT (x, x) AS x FROM (", "TABLE t", ")", 60),
        "SELECT [1]" + "[1]".repeat(many),
        "SELECT 1 FROM t" + " JOIN t".repeat(many),
        "SELECT 1 FROM t" + " TABLESAMPLE (1)".repeat(many),
        "SELECT 1 FROM t GROUP BY " + nest("GROUPING SETS (", "x", ")", many),
        "SELECT x AS a0, "
            + list(100, ", ", i -> "a%1$s + a%1$s AS a%2$s".formatted(i, i + 1))
            + " FROM t",
        "SELECT 1 FROM " + list(many, ", ", i -> "t t" + i),
        nest("SELECT * FROM (", "SELECT 1", ")", 200),
        list(many, " UNION ", i -> "SELECT 1"),
        "WITH w0 AS (SELECT 1), "
            + list(5_000, ", ", i -> "w" + (i + 1) + " AS (TABLE w" + i + ")")
            + " TABLE w5000");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("tooLarge")
  void statementsPastALimitAreToldWhich(String sql) {
    assertThat(catalog.error(sql)).matches("5400[01] The statement is past the limit of .*");
  }

  @Test
  void viewsThatDoubleAtEachLevelAreRefusedInTime() {
    catalog.define("CREATE VIEW v0 AS TABLE t");
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 40; i++) {
                catalog.define(
                    "CREATE VIEW v%d AS TABLE v%d UNION ALL TABLE v%d".formatted(i + 1, i, i));
              }
            })
        .hasMessageContaining("past the limit");
  }
}
