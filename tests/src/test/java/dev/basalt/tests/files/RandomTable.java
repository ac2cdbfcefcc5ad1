package dev.basalt.tests.files;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Seeded rows of every type, with each type's awkward values, as SQL that DuckDB reads too. */
final class RandomTable {
  /** A column, and the text of the values that it draws from. */
  record Column(String name, String type, List<String> values) {}

  static final List<Column> COLUMNS =
      List.of(
          column("bool", "BOOLEAN", "true", "false"),
          column("i8", "TINYINT", "-128", "0", "127"),
          column("i16", "SMALLINT", "-32768", "1", "32767"),
          column("i32", "INTEGER", "-2147483648", "7", "2147483647"),
          column("i64", "BIGINT", "-9223372036854775808", "-1", "9223372036854775807"),
          column("d4", "DECIMAL(4,2)", "-99.99", "0.01", "1.50"),
          column("d18", "DECIMAL(18,3)", "-999999999999999.999", "0", "1.001"),
          column(
              "d38",
              "DECIMAL(38,10)",
              "-9999999999999999999999999999.9999999999",
              "0.0000000001",
              "1844674407.3709551616"),
          column("f32", "REAL", "0.1", "-3.4028235e38", "1e-45", "NaN", "Infinity"),
          column(
              "f64",
              "DOUBLE",
              "0.1",
              "-1.7976931348623157e308",
              "5e-324",
              "NaN",
              "-Infinity",
              "1e22"),
          column(
              "text",
              "VARCHAR",
              "",
              " ",
              "NULL",
              "a,b;c|d",
              "\"",
              "say \"x\"\r\ny",
              "\\",
              "é😀\t",
              "007",
              "=1+1",
              "x".repeat(300)),
          column("bytes", "BLOB", "", "a\\x00\\xFF", "\\x5C\\x22,"),
          column("day", "DATE", "0001-01-01", "1969-12-31", "2024-02-29", "9999-12-31"),
          column("clock", "TIME", "00:00:00", "23:59:59.999999", "07:08:09.5"),
          column(
              "stamp",
              "TIMESTAMP",
              "0001-01-01 00:00:00",
              "1969-12-31 23:59:59.999999",
              "9999-12-31 23:59:59.999999"),
          column(
              "moment",
              "TIMESTAMPTZ",
              "1969-12-31 23:59:59.999999+00",
              "2024-06-01 12:00:00+05:30"),
          column("span", "INTERVAL", "0 seconds", "14 months 3 days 04:05:06.007"),
          column(
              "uid",
              "UUID",
              "00000000-0000-0000-0000-000000000001",
              "ffffffff-0000-4000-8000-123456789abc"),
          column("list", "INTEGER[]", "[]", "[NULL]", "[1, NULL, -3]"),
          column("lists", "VARCHAR[][]", "[[]]", "[NULL, [a, NULL], ['b, c', '']]"),
          column(
              "pair",
              "STRUCT(a INTEGER, b DATE[])",
              "{a: NULL, b: NULL}",
              "{a: 1, b: [2024-01-02]}"),
          column("lookup", "MAP(VARCHAR, DOUBLE)", "{}", "{k=1.5, l=NULL}"));

  private RandomTable() {}

  private static Column column(String name, String type, String... values) {
    return new Column(name, type, List.of(values));
  }

  static String definition() {
    return COLUMNS.stream()
        .map(column -> column.name() + " " + column.type())
        .collect(Collectors.joining(", ", "(id INTEGER, ", ")"));
  }

  /** A query of the rows. Each column has its own length of runs, and some rows are all NULL. */
  static String query(Random random, int rows) {
    StringJoiner items =
        new StringJoiner(", ", "SELECT n::INTEGER AS id, ", " FROM range(" + rows + ") r(n)");
    for (Column column : COLUMNS) {
      String values =
          column.values().stream()
              .map(value -> "'" + value.replace("'", "''") + "'::" + column.type())
              .collect(Collectors.joining(", "));
      items.add(
          "CASE WHEN n %% 17 <> 3 THEN [%s, NULL][1 + (n / %d * %d + %d) %% 1009 %% %d] END AS %s"
              .formatted(
                  values,
                  1 << random.nextInt(4),
                  1 + random.nextInt(1000),
                  random.nextInt(1000),
                  column.values().size() + 1,
                  column.name()));
    }
    return items.toString();
  }
}
