package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Generates SELECT blocks that have wanted columns. */
final class Selects {
  /** A SELECT, and the scope of its select list, by which ORDER BY may also sort. */
  record Block(Sql sql, Scope scope) {}

  /** A block without its select list. */
  record Body(Sql clauses, Scope scope) {}

  private final Generator generator;

  Selects(Generator generator) {
    this.generator = generator;
  }

  Body body(Scope outer) {
    Dice dice = generator.dice;
    Body body = rows(outer);
    if (dice.chance(22)) {
      body = dice.chance(20) ? whole(body) : grouped(body);
    }
    // A single group has no column to partition or order by.
    if (body.scope.values().isEmpty() || !dice.chance(outer.isNested() ? 8 : 15)) {
      return body;
    }
    Scope scope = body.scope.withWindows(true);
    if (dice.chance(80)) {
      return new Body(body.clauses, scope);
    }
    Sql test =
        Sql.of(
            " QUALIFY $1 " + dice.oneOf("<= 2", "= 1", "> 1", "<> 2", "IS NOT NULL"),
            Sql.of("$1", generator.windows.call(Type.INT, scope)));
    return new Body(Sql.of("$1$2", body.clauses, test.covering(Feature.QUALIFY).optional()), scope);
  }

  Block select(Sql quantifier, List<Field> fields, Body body) {
    Scope scope = body.scope.withSubqueries(Feature.SUBQUERY_IN_SELECT);
    List<Sql> items = new ArrayList<>();
    for (Field field : fields) {
      int depth = generator.dice.pick(List.of(0, 0, 0, 0, 1, 1, 1, 1, 2, 3));
      boolean mustAggregate =
          items.isEmpty() && scope.grouped() != null && scope.values().isEmpty();
      items.add(
          field.definedAs(
              mustAggregate
                  ? aggregating(field.type(), scope)
                  : generator.expressions.of(field.type(), scope, depth)));
    }
    return new Block(
        Sql.of("SELECT $1$2$3", quantifier, Sql.list(", ", items), body.clauses)
            .with(Sql.Trait.QUERY),
        body.scope);
  }

  /** An expression that surely calls an aggregate, which makes a block without GROUP BY one row. */
  private Sql aggregating(Type type, Scope scope) {
    Sql call = generator.aggregates.call(type, Objects.requireNonNull(scope.grouped()));
    if (generator.dice.chance(65)) {
      return call;
    }
    String text =
        generator.dice.oneOf("coalesce($1, $2)", "CASE WHEN count(*) > 1 THEN $1 ELSE $2 END");
    return Sql.of(text, call, generator.expressions.of(type, scope, 1)).typed(type);
  }

  Sql plain(List<Field> fields, Scope outer) {
    return select(Sql.NOTHING, fields, rows(outer)).sql;
  }

  /** An aggregate without GROUP BY, or a SELECT without FROM. */
  Sql oneRow(List<Field> fields, Scope outer) {
    Body body = generator.dice.chance(8) ? new Body(where(outer), outer) : whole(rows(outer));
    return select(Sql.NOTHING, fields, body).sql;
  }

  /** Finds at most one row, by its table's key. */
  Sql lookUp(List<Field> fields, Scope outer) {
    Relation table = generator.sources.table(outer);
    List<Sql> candidates = Expressions.ofType(Expressions.outerColumns(outer), Type.INT);
    Sql wanted =
        candidates.isEmpty()
            ? Domain.literal(Type.INT, generator.dice)
            : generator.dice.pick(candidates);
    Sql clauses =
        Sql.of(" FROM $1 WHERE " + table.key().get(0).forBasalt() + " = $2", table.sql(), wanted);
    return select(Sql.NOTHING, fields, new Body(clauses, outer.reading(table))).sql;
  }

  /** Groups by the select list's first column, without naming it again. */
  Sql groupByAll(List<Field> fields, Scope outer) {
    Body rows = rows(outer);
    Sql key = generator.expressions.key(rows.scope);
    List<Sql> items =
        new ArrayList<>(List.of(generator.field(Expressions.typeOf(key)).definedAs(key)));
    fields.forEach(
        field -> items.add(field.definedAs(generator.aggregates.call(field.type(), rows.scope))));
    return Sql.of("SELECT $1$2 GROUP BY ALL", Sql.list(", ", items), rows.clauses)
        .covering(Feature.GROUP_BY_ALL)
        .with(Sql.Trait.QUERY);
  }

  private Body rows(Scope outer) {
    Relation from = generator.joins.from(outer);
    Scope scope = outer.reading(from);
    return new Body(Sql.of(" FROM $1$2", from.sql(), where(scope)), scope);
  }

  private Sql where(Scope scope) {
    Dice dice = generator.dice;
    List<Sql> conjuncts = new ArrayList<>();
    if (scope.isNested() && !scope.values().isEmpty()) {
      for (int count = dice.pick(List.of(0, 1, 1, 1, 1, 1, 2)); count > 0; count--) {
        String operator =
            dice.oneOf("=", "=", "=", "=", "=", "<", ">=", "<>", "IS NOT DISTINCT FROM");
        conjuncts.add(
            generator
                .expressions
                .link(scope.values(), Expressions.outerColumns(scope), operator)
                .optional());
      }
    }
    for (int count = dice.pick(List.of(0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2));
        count > 0;
        count--) {
      conjuncts.add(
          generator
              .expressions
              .condition(scope.withSubqueries(Feature.SUBQUERY_IN_WHERE))
              .optional());
    }
    return conjuncts.isEmpty()
        ? Sql.NOTHING
        : Sql.of(" WHERE $1", Sql.list(" AND ", dice.shuffled(conjuncts))).optional();
  }

  private Body whole(Body rows) {
    Scope scope = rows.scope.groupedBy(List.of(), false);
    Sql grouping = generator.dice.chance(10) ? Sql.of(" GROUP BY ()").optional() : Sql.NOTHING;
    return new Body(Sql.of("$1$2$3", rows.clauses, grouping, having(scope)), scope);
  }

  private Body grouped(Body rows) {
    Dice dice = generator.dice;
    List<Sql> keys = new ArrayList<>();
    for (int count = dice.pick(List.of(1, 1, 1, 2, 2, 3)); count > 0; count--) {
      Sql key = generator.expressions.key(rows.scope);
      if (keys.stream().noneMatch(other -> other.forBasalt().equals(key.forBasalt()))) {
        keys.add(key);
      }
    }
    Sql grouping = Sql.list(", ", keys.stream().map(Sql::optional).toList());
    boolean hasSets = dice.chance(25);
    if (hasSets) {
      Sql mask =
          Sql.of(
                  "grouping($1)",
                  Sql.list(", ", dice.shuffled(keys).subList(0, dice.between(1, keys.size()))))
              .typed(Type.INT);
      grouping = groupingSets(keys, grouping, rows.scope.isNested());
      keys.add(mask);
    }
    Scope scope = rows.scope.groupedBy(keys, !hasSets);
    return new Body(
        Sql.of("$1 GROUP BY $2$3", rows.clauses, grouping, having(scope))
            .covering(Feature.GROUP_BY),
        scope);
  }

  /** In a correlated subquery, DuckDB loses the row of an empty grouping set over no rows. */
  private Sql groupingSets(List<Sql> keys, Sql all, boolean isNested) {
    Dice dice = generator.dice;
    String text =
        isNested || dice.chance(35)
            ? dice.oneOf("GROUPING SETS (($1), ($2))", "$2, ROLLUP ($1)", "$2, CUBE ($1)")
            : dice.oneOf("ROLLUP ($1)", "CUBE ($1)", "GROUPING SETS (($2), (), ($1))");
    return Sql.of(text, all, dice.pick(keys))
        .with(Sql.Trait.WRAPPER)
        .covering(Feature.GROUPING_SETS);
  }

  private Sql having(Scope scope) {
    return generator.dice.chance(22)
        ? Sql.of(
                " HAVING $1",
                generator.expressions.condition(scope.withSubqueries(Feature.SUBQUERY_IN_HAVING)))
            .covering(Feature.HAVING)
            .optional()
        : Sql.NOTHING;
  }
}
