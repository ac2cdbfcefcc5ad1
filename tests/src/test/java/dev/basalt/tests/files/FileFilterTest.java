package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Skipping splits and filtering before decoding give the rows that the same table gives. */
class FileFilterTest extends FileTestBase {
  private static final int QUERIES = Integer.getInteger("files.queries", 60);
  private static final int ROWS = 24_000;
  private static final List<String> OPERATORS =
      List.of("=", "<>", "<", "<=", ">", ">=", "IS DISTINCT FROM", "IS NOT DISTINCT FROM");

  /** Each column's value in row n, which also gives the constants that it is compared with. */
  private static final Map<String, String> COLUMNS =
      new TreeMap<>(
          Map.of(
              "id", "n",
              "part", "n / 8000",
              "scattered", "(n * 7919 % 1000 - 500)::INTEGER",
              "gappy", "CASE WHEN n % 9000 < 4500 AND n % 7 > 0 THEN n / 1000 END",
              "price", "(n / 3 * 0.01)::DECIMAL(9,2)",
              "wide", "(n - 5000)::DECIMAL(38,0) * 1000000000000000",
              "ratio", "CASE WHEN n % 5000 = 0 THEN 'NaN'::DOUBLE ELSE (n / 2000)::DOUBLE END",
              "sold", "DATE '2020-01-01' + (n / 100)::INTEGER",
              "tag", "CASE WHEN n % 11 > 0 THEN 'tag' || (n / 3000 + n % 3) END",
              "note", "'é' || (100000 + n)"));

  private final Random random = new Random(Long.getLong("files.seed", 1));

  @Test
  void filtersAndJoinsAgreeWithATable() throws SQLException {
    String items =
        COLUMNS.entrySet().stream()
            .map(column -> column.getValue() + " AS " + column.getKey())
            .collect(Collectors.joining(", "));
    run("CREATE TABLE t AS SELECT " + items + " FROM range(" + ROWS + ") r(n)");
    run("COPY t TO '@/one.parquet' (ROW_GROUP_SIZE 4096)");
    run("COPY t TO '@/parts' (FORMAT parquet, PARTITION_BY part, ROW_GROUP_SIZE 2500)");
    run("COPY t TO '@/one.arrow'");
    List<String> files = List.of("'@/one.parquet'", "read_parquet('@/parts')", "'@/one.arrow'");
    int withRows = 0;
    for (int i = 0; i < QUERIES; i++) {
      String query = query();
      List<String> expected = rows(query.replace("{from}", "t"));
      String onFile = query.replace("{from}", files.get(i % files.size()));
      assertThat(rows(onFile)).as(onFile).isEqualTo(expected);
      withRows += expected.get(0).startsWith("0|") ? 0 : 1;
    }
    assertThat(withRows).isGreaterThan(QUERIES / 4);
  }

  private String query() throws SQLException {
    StringJoiner where = new StringJoiner(" AND ");
    for (int conjuncts = 1 + random.nextInt(3); conjuncts > 0; conjuncts--) {
      where.add(random.nextInt(5) == 0 ? "(" + test() + " OR " + test() + ")" : test());
    }
    return "SELECT count(*), sum(id), sum(id * scattered), min(note), max(tag), sum(gappy), max(%s) FROM {from} f WHERE %s"
        .formatted(column(), where);
  }

  private String test() throws SQLException {
    String column = column();
    return switch (random.nextInt(8)) {
      case 0 -> column + (random.nextBoolean() ? " IS NULL" : " IS NOT NULL");
      case 1 -> "%s IN (%s, %s)".formatted(column, constant(column), constant(column));
      case 2, 3 -> {
        int first = random.nextInt(ROWS);
        yield "%s IN (SELECT %s FROM t WHERE id BETWEEN %d AND %d)"
            .formatted(column, column, first, first + (1 << random.nextInt(14)));
      }
      default ->
          column + " " + OPERATORS.get(random.nextInt(OPERATORS.size())) + " " + constant(column);
    };
  }

  private String column() {
    return List.copyOf(COLUMNS.keySet()).get(random.nextInt(COLUMNS.size()));
  }

  /** Often the first or last value of a row group, where a wrong bound shows. */
  private String constant(String column) throws SQLException {
    int row =
        random.nextBoolean()
            ? random.nextInt(ROWS)
            : 4096 * (1 + random.nextInt(5)) - random.nextInt(2);
    return rows("SELECT coalesce('''' || " + column + " || '''', 'NULL') FROM t WHERE id = " + row)
        .get(0);
  }
}
