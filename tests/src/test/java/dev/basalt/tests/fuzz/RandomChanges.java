package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Statements that change two small tables, one with keys and one without. No expression can fail
 * and no row is matched twice, since there DuckDB's rules are not PostgreSQL's.
 */
final class RandomChanges {
  static final List<String> TABLES = List.of("keyed", "plain");
  static final List<String> SETUP =
      List.of(
          "CREATE TABLE keyed (id INTEGER PRIMARY KEY, a INTEGER, b BIGINT NOT NULL DEFAULT 3, s VARCHAR DEFAULT 'd')",
          "CREATE TABLE plain (id INTEGER, a INTEGER DEFAULT 5, b BIGINT, s VARCHAR)");

  private static final int KEYS = 24;

  private final Dice dice;

  RandomChanges(long seed) {
    dice = new Dice(seed);
  }

  String next() {
    String table = dice.pick(TABLES);
    return switch (dice.between(0, 12)) {
      case 0, 1, 2 -> "INSERT INTO " + table + " " + rows();
      case 3 ->
          "INSERT INTO plain (id, b) SELECT id, %s FROM %s t WHERE %s"
              .formatted(number("t"), table, condition("t"));
      case 4 -> upsert();
      case 5, 6 ->
          "UPDATE %s AS t SET %s WHERE %s".formatted(table, assignments("t"), condition("t"));
      case 7 ->
          "UPDATE %s AS t SET %s FROM %s WHERE t.id = o.id AND %s"
              .formatted(table, assignments("t", "o"), source(), condition("t", "o"));
      case 8 -> delete(table);
      case 9 ->
          "UPDATE %s SET id = (id + %s) %% %s"
              .formatted(table, dice.between(1, 9), KEYS - dice.between(0, 1));
      default -> merge(table);
    };
  }

  private String delete(String table) {
    return dice.chance(50)
        ? "DELETE FROM %s AS t WHERE %s AND %s".formatted(table, condition("t"), condition("t"))
        : "DELETE FROM %s AS t USING %s WHERE t.id = o.id AND %s"
            .formatted(table, source(), condition("t", "o"));
  }

  private String upsert() {
    String insert = "INSERT INTO keyed AS t " + rows() + " ON CONFLICT (id) DO ";
    return dice.chance(30)
        ? insert + "NOTHING"
        : insert
            + "UPDATE SET a = %s, s = %s WHERE t.b + excluded.b > %s"
                .formatted(plainNumber("t", "excluded"), text("t", "excluded"), dice.between(0, 9));
  }

  private String merge(String table) {
    List<String> clauses = new ArrayList<>();
    for (int i = dice.between(0, 2); i > 0; i--) {
      clauses.add(when("MATCHED", i == 1, change("t", "o"), "t", "o"));
    }
    for (int i = dice.between(clauses.isEmpty() ? 1 : 0, 2); i > 0; i--) {
      String insert =
          dice.chance(50)
              ? "INSERT (id, a) VALUES (o.id, %s)".formatted(plainNumber("o"))
              : "INSERT VALUES (o.id, DEFAULT, %s, %s)".formatted(plainNumber("o"), text("o"));
      clauses.add(when("NOT MATCHED", i == 1, insert, "o"));
    }
    if (dice.chance(35)) {
      clauses.add(when("NOT MATCHED BY SOURCE", true, change("t"), "t"));
    }
    return "MERGE INTO %s AS t USING %s ON t.id = o.id%s %s"
        .formatted(
            table,
            source(),
            dice.chance(20) ? " AND " + comparison("t", "o") : "",
            String.join(" ", clauses));
  }

  private String when(String match, boolean isLast, String action, String... tables) {
    // DuckDB cannot plan most subqueries in the clauses for unmatched rows.
    String test = tables.length == 1 ? comparison(tables) : condition(tables);
    String condition = isLast && dice.chance(50) ? "" : " AND " + test;
    return "WHEN " + match + condition + " THEN " + (dice.chance(10) ? "DO NOTHING" : action);
  }

  private String change(String... tables) {
    return dice.chance(25) ? "DELETE" : "UPDATE SET " + assignments(tables);
  }

  /** At most one row for each id. */
  private String source() {
    return switch (dice.between(0, 2)) {
      case 0 -> "keyed AS o";
      case 1 -> "(SELECT id, min(a) AS a, count(*) AS b, max(s) AS s FROM plain GROUP BY id) AS o";
      default ->
          "(SELECT i AS id, nullif(i %% 4, 0) AS a, 2 AS b, 'g' AS s FROM generate_series(%s, %s, 2) g(i)) AS o"
              .formatted(dice.between(0, KEYS / 2), dice.between(KEYS / 3, KEYS));
    };
  }

  private String rows() {
    List<Integer> ids = dice.shuffled(IntStream.range(0, KEYS).boxed().toList());
    return ids.stream()
        .limit(dice.between(1, 4))
        .map(
            id ->
                "(%s, %s, %s, %s)"
                    .formatted(
                        id,
                        dice.oneOf("1", "4", "8", "NULL", "DEFAULT"),
                        dice.oneOf("0", "2", "7", "DEFAULT"),
                        dice.oneOf("'p'", "''", "NULL", "DEFAULT")))
        .collect(Collectors.joining(", ", "VALUES ", ""));
  }

  private String assignments(String... tables) {
    List<String> all =
        List.of(
            "a = " + (dice.chance(15) ? "DEFAULT" : number(tables)),
            "b = " + (dice.chance(85) ? "coalesce(" + number(tables) + ", 1)" : number(tables)),
            "s = " + (dice.chance(15) ? "DEFAULT" : text(tables)));
    return String.join(", ", dice.shuffled(all).subList(0, dice.between(1, all.size())));
  }

  private String condition(String... tables) {
    return switch (dice.between(0, 6)) {
      case 0 -> "(%s OR %s IS NULL)".formatted(comparison(tables), column(tables));
      case 1 ->
          "%s %s (SELECT a FROM %s WHERE b > 2)"
              .formatted(column(tables), dice.oneOf("IN", "NOT IN"), dice.pick(TABLES));
      case 2 ->
          "%s (SELECT 1 FROM %s x WHERE x.a = %s)"
              .formatted(dice.oneOf("EXISTS", "NOT EXISTS"), dice.pick(TABLES), column(tables));
      default -> comparison(tables);
    };
  }

  private String comparison(String... tables) {
    return column(tables)
        + dice.oneOf(" < ", " >= ", " <> ", " IS DISTINCT FROM ")
        + plainNumber(tables);
  }

  private String number(String... tables) {
    return dice.chance(20)
        ? "(SELECT %s FROM %s x WHERE x.id %s %s)"
            .formatted(
                dice.oneOf("count(*)", "max(x.a)"),
                dice.pick(TABLES),
                dice.oneOf("=", "<"),
                column(tables))
        : plainNumber(tables);
  }

  private String plainNumber(String... tables) {
    return switch (dice.between(0, 2)) {
      case 0 -> String.valueOf(dice.between(0, 9));
      case 1 -> column(tables);
      default -> "(%s + %s) %% 11".formatted(column(tables), column(tables));
    };
  }

  private String text(String... tables) {
    return "right(%s.s || '%s', 20)".formatted(dice.oneOf(tables), dice.oneOf("x", "é", "longer"));
  }

  private String column(String... tables) {
    return dice.oneOf(tables) + "." + dice.oneOf("id", "a", "b");
  }
}
