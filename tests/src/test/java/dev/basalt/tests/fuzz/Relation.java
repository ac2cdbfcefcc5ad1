package dev.basalt.tests.fuzz;

import java.util.List;

/**
 * A FROM clause or an item of one.
 *
 * @param key columns that tell every row from every other, or none if there are no such
 * @param rows a rough count, which keeps joins and subqueries quick
 */
record Relation(Sql sql, List<Sql> columns, List<Sql> key, long rows) {
  /** What a query that reads a derived table or CTE assumes of its size. */
  static final int QUERY_ROWS = 25;

  static Relation of(Sql sql, String alias, List<Field> fields, long rows) {
    return new Relation(
        sql, fields.stream().map(field -> field.in(alias)).toList(), List.of(), rows);
  }
}
