package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;

/**
 * Generates whole queries: WITH, set operations, ORDER BY and LIMIT around SELECT blocks. Every
 * ORDER BY ends with all of the query's columns, so rows that tie are alike.
 */
final class Queries {
  private static final List<Feature> SET_OPERATIONS =
      List.of(
          Feature.UNION,
          Feature.UNION,
          Feature.UNION,
          Feature.INTERSECT,
          Feature.EXCEPT,
          Feature.EXCEPT);

  private final Generator generator;

  Queries(Generator generator) {
    this.generator = generator;
  }

  /** Only here may a column be approximate, or a map. */
  Sql outermost() {
    Dice dice = generator.dice;
    if (dice.chance(2)) {
      return generator.selects.groupByAll(generator.fields(3), Scope.EMPTY);
    }
    if (dice.chance(45)) {
      return of(generator.fields(3), Scope.EMPTY);
    }
    Selects.Body body = generator.selects.body(Scope.EMPTY);
    List<Field> fields = new ArrayList<>();
    for (int count = dice.between(1, 3); count > 0; count--) {
      fields.add(generator.field(generator.expressions.likelyType(body.scope())));
    }
    if (dice.chance(30)) {
      fields.add(generator.field(dice.chance(90) ? Type.APPROXIMATE : Type.MAP));
      return generator.selects.select(Sql.NOTHING, fields, body).sql();
    }
    return block(fields, body, 40);
  }

  Sql of(List<Field> fields, Scope scope) {
    if (generator.grows(scope.isNested() ? 6 : 15)) {
      return with(fields, scope);
    }
    if (generator.grows(scope.isNested() ? 12 : 22)) {
      Sql operation = setOperation(fields, scope);
      return generator.dice.chance(20)
          ? ordered(operation, List.of(), fields, limit()).with(Sql.Trait.WRAPPER)
          : operation;
    }
    if (generator.dice.chance(3)) {
      Field extra = generator.field(generator.dice.type());
      Relation all = generator.sources.derived(Joins.concat(List.of(extra), fields), scope);
      return Sql.of("SELECT * EXCLUDE (" + extra.name() + ") FROM $1", all.sql())
          .covering(Feature.STAR)
          .with(Sql.Trait.QUERY);
    }
    return block(fields, generator.selects.body(scope), 18);
  }

  Sql firstRow(List<Field> fields, Scope scope) {
    Selects.Block block =
        generator.selects.select(Sql.NOTHING, fields, generator.selects.body(scope));
    return ordered(
        block.sql(),
        hiddenKeys(block.scope()),
        fields,
        Sql.of(" LIMIT 1" + generator.dice.oneOf("", "", " OFFSET 1")).covering(Feature.LIMIT));
  }

  private Sql block(List<Field> fields, Selects.Body body, int orderedPercent) {
    Dice dice = generator.dice;
    if (!body.scope().values().isEmpty() && dice.chance(4)) {
      Sql key = generator.expressions.key(body.scope().withWindows(false));
      Sql quantifier = Sql.of("DISTINCT ON ($1) ", key).covering(Feature.DISTINCT_ON).optional();
      return ordered(
          generator.selects.select(quantifier, fields, body).sql(),
          List.of(Sql.of("$1$2", key, generator.expressions.direction())),
          fields,
          limit());
    }
    boolean isDistinct = dice.chance(10);
    Sql quantifier =
        isDistinct ? Sql.of("DISTINCT ").covering(Feature.DISTINCT).optional() : Sql.NOTHING;
    Sql select = generator.selects.select(quantifier, fields, body).sql();
    return dice.chance(orderedPercent)
        ? ordered(select, isDistinct ? List.of() : hiddenKeys(body.scope()), fields, limit())
            .with(Sql.Trait.WRAPPER)
        : select;
  }

  private List<Sql> hiddenKeys(Scope scope) {
    if (scope.values().isEmpty() || generator.dice.chance(60)) {
      return List.of();
    }
    Scope sorting = scope.withSubqueries(Feature.SUBQUERY_IN_ORDER_BY);
    Sql key =
        generator.subqueries.fitsIn(sorting, 40)
            ? generator.subqueries.of(generator.dice.type(), sorting)
            : generator.expressions.key(sorting);
    return List.of(Sql.of("$1$2", key, generator.expressions.direction()).optional());
  }

  private Sql ordered(Sql query, List<Sql> firstKeys, List<Field> fields, Sql limit) {
    List<Sql> keys = new ArrayList<>(firstKeys);
    for (Field field : generator.dice.shuffled(fields)) {
      keys.add(
          Sql.of(field.name() + "$1", generator.expressions.direction()).labelled(field.name()));
    }
    return Sql.of("$1 ORDER BY $2$3", query, Sql.list(", ", keys), limit)
        .covering(Feature.ORDER_BY)
        .with(Sql.Trait.QUERY)
        .with(Sql.Trait.ORDERED);
  }

  private Sql limit() {
    Dice dice = generator.dice;
    if (dice.chance(35)) {
      return Sql.NOTHING;
    }
    String text =
        dice.chance(2)
            ? " LIMIT 0"
            : dice.oneOf(
                " LIMIT 1",
                " LIMIT 2",
                " LIMIT 3",
                " LIMIT 7",
                " LIMIT 40",
                " LIMIT 4 OFFSET 1",
                " LIMIT 2 OFFSET 2",
                " OFFSET 1");
    return Sql.of(text).covering(Feature.LIMIT).optional();
  }

  private Sql setOperation(List<Field> fields, Scope scope) {
    Feature operation = generator.dice.pick(SET_OPERATIONS);
    Sql left = of(fields, scope);
    Sql right = of(fields, scope);
    if (generator.dice.chance(operation == Feature.INTERSECT ? 70 : 15)) {
      // Two unrelated queries seldom share a row.
      right =
          Sql.of(
                  "($1) UNION ALL (SELECT * FROM ($2) r ORDER BY $3 LIMIT 3)",
                  right,
                  left,
                  Sources.names(fields))
              .with(Sql.Trait.WRAPPER);
    }
    return Sql.of(
            "($1) " + operation.name() + generator.dice.oneOf("", " ALL") + " ($2)", left, right)
        .covering(operation)
        .with(Sql.Trait.PAIR)
        .with(Sql.Trait.QUERY);
  }

  private Sql with(List<Field> fields, Scope scope) {
    Dice dice = generator.dice;
    boolean isRecursive = dice.chance(25);
    List<Field> columns = generator.fields(isRecursive ? 2 : 4);
    Scope.Cte cte =
        new Scope.Cte(
            generator.name("w"),
            isRecursive ? Joins.concat(List.of(generator.field(Type.INT)), columns) : columns);
    Sql definition =
        isRecursive
            ? recursion(cte, scope)
            : Sql.of(
                cte.name()
                    + " AS "
                    + dice.oneOf("", "", "MATERIALIZED ", "NOT MATERIALIZED ")
                    + "($1)",
                of(columns, scope));
    generator.allowOneMore();
    Sql body = of(fields, scope.with(cte));
    // A second WITH cannot follow the first directly.
    String text =
        body.forBasalt().startsWith("WITH") ? "WITH $2 SELECT * FROM ($1) r" : "WITH $2 $1";
    return Sql.of(text, body, definition).with(Sql.Trait.WRAPPER).with(Sql.Trait.QUERY);
  }

  /** The first column counts the steps: up to a bound, or in a cycle that UNION must notice. */
  private Sql recursion(Scope.Cte cte, Scope scope) {
    Dice dice = generator.dice;
    List<Field> carried = cte.fields().subList(1, cte.fields().size());
    Relation seed = generator.sources.derived(carried, scope);
    String alias = generator.name("r");
    Relation previous =
        Relation.of(Sql.of(cte.name() + " " + alias), alias, cte.fields(), Relation.QUERY_ROWS);
    String counter = previous.columns().get(0).forBasalt();
    Sql from = previous.sql();
    List<Sql> visible = previous.columns();
    if (dice.chance(50)) {
      Relation table = generator.sources.table(scope.reading(previous));
      from =
          Sql.of(
                  "$1 "
                      + dice.oneOf("", "LEFT ")
                      + "JOIN $2 ON "
                      + table.key().get(0).forBasalt()
                      + " = $3",
                  from,
                  table.sql(),
                  generator.expressions.leaf(Type.INT, scope.reading(previous)))
              .with(Sql.Trait.WRAPPER);
      visible = Joins.concat(visible, table.columns());
    }
    boolean cycles = dice.chance(25);
    Scope step = scope.reading(new Relation(from, visible, List.of(), previous.rows()));
    List<Sql> first = new ArrayList<>(List.of(Sql.of("0")));
    List<Sql> next =
        new ArrayList<>(List.of(Sql.of("(" + counter + " + 1)" + (cycles ? " % 3" : ""))));
    for (int i = 0; i < carried.size(); i++) {
      Field field = carried.get(i);
      String cast = "CAST($1 AS " + field.type().sql() + ")";
      first.add(Sql.of(cast, seed.columns().get(i)).labelled(field.name()));
      next.add(
          Sql.of(cast, generator.expressions.of(field.type(), step, cycles ? 0 : 1))
              .labelled(field.name()));
    }
    String text =
        "RECURSIVE %s($1) AS (SELECT $2 FROM $3 UNION %sSELECT $4 FROM $5%s)"
            .formatted(
                cte.name(),
                cycles ? "" : dice.oneOf("", "ALL "),
                cycles ? "" : " WHERE " + counter + " < " + dice.between(1, 3));
    return Sql.of(
            text,
            Sources.names(cte.fields()),
            Sql.list(", ", first),
            seed.sql(),
            Sql.list(", ", next),
            from)
        .covering(Feature.RECURSIVE_CTE);
  }
}
