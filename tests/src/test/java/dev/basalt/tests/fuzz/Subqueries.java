package dev.basalt.tests.fuzz;

import java.util.List;
import java.util.Objects;

/** Generates the expressions that hold a query. */
final class Subqueries {
  private static final long MAX_EVALUATIONS = 3_000;

  private final Generator generator;

  Subqueries(Generator generator) {
    this.generator = generator;
  }

  /** Decides whether to put a subquery here. */
  boolean fitsIn(Scope scope, int percent) {
    return scope.subqueries() != null
        && scope.rows() <= MAX_EVALUATIONS
        && generator.grows(scope.isNested() ? percent + 15 : percent);
  }

  Sql of(Type type, Scope scope) {
    Sql subquery =
        type == Type.BOOLEAN && generator.dice.chance(90) ? test(scope) : scalar(type, scope);
    return subquery.typed(type).covering(Objects.requireNonNull(scope.subqueries()));
  }

  private Sql scalar(Type type, Scope scope) {
    List<Field> column = List.of(generator.field(type));
    Scope inner = scope.nested();
    Dice dice = generator.dice;
    Sql query;
    if (dice.chance(55)) {
      query = generator.selects.oneRow(column, inner);
    } else if (dice.chance(35)) {
      query = generator.selects.lookUp(column, inner);
    } else if (dice.chance(96)) {
      query = generator.queries.firstRow(column, inner);
    } else {
      query = generator.queries.of(column, inner).raising("21000");
    }
    return Sql.of("($1)", query).covering(Feature.SCALAR_SUBQUERY);
  }

  private Sql test(Scope scope) {
    Dice dice = generator.dice;
    String not = dice.oneOf("", "NOT ");
    Field field = generator.field(generator.expressions.likelyType(scope));
    if (dice.chance(35)) {
      return Sql.of(
              "(" + not + "EXISTS ($1))", generator.queries.of(List.of(field), scope.nested()))
          .covering(Feature.EXISTS);
    }
    Scope plain = scope.withWindows(false);
    Sql operand = generator.expressions.of(field.type(), plain, dice.between(0, 1));
    if (dice.chance(10) && field.type() != Type.STRUCT) {
      Field second = generator.field(Type.INT);
      Sql query = generator.queries.of(List.of(field, second), scope.nested());
      // DuckDB compares the rows as structs, in which NULL equals NULL.
      String equal = "$1 = " + field.name() + " AND $2 = " + second.name();
      return Sql.of(
              "(($1, $2) " + not + "IN ($3))",
              operand,
              generator.expressions.leaf(Type.INT, plain),
              query)
          .inDuckDb("(" + not + any("$3", equal) + ")")
          .covering(Feature.ROW_IN_SUBQUERY);
    }
    Sql query = generator.queries.of(List.of(field), scope.nested());
    if (dice.chance(55)) {
      return Sql.of("($1 " + not + "IN ($2))", operand, query)
          .plainly("(" + not + any("$2", "$1 = " + field.name()) + ")")
          .covering(Feature.IN_SUBQUERY);
    }
    String comparison = "$1 " + dice.oneOf("=", "<>", "<", "<=", ">", ">=");
    String quantifier = dice.oneOf("ANY", "SOME", "ALL", "ALL");
    String each = comparison + " " + field.name();
    return Sql.of("(" + comparison + " " + quantifier + " ($2))", operand, query)
        .plainly(
            quantifier.equals("ALL") ? "(NOT " + any("$2", "NOT " + each) + ")" : any("$2", each))
        .covering(Feature.ANY_OR_ALL);
  }

  /** ANY by its definition: true if a row passes, or else NULL if one might. */
  private static String any(String query, String test) {
    return "CASE WHEN EXISTS (FROM (%1$s) WHERE %2$s) THEN true WHEN EXISTS (FROM (%1$s) WHERE (%2$s) IS NULL) THEN NULL ELSE false END"
        .formatted(query, test);
  }
}
