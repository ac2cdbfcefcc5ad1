package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Generates FROM clauses. */
final class Joins {
  private static final long MAX_ROWS = 800;

  private record Kind(String words, Feature feature) {}

  private static final Kind INNER = new Kind("JOIN", Feature.INNER_JOIN);
  private static final Kind LEFT = new Kind("LEFT JOIN", Feature.LEFT_JOIN);
  private static final List<Kind> KINDS =
      List.of(
          INNER,
          INNER,
          LEFT,
          LEFT,
          new Kind("RIGHT JOIN", Feature.RIGHT_JOIN),
          new Kind("FULL JOIN", Feature.FULL_JOIN));

  private final Generator generator;

  Joins(Generator generator) {
    this.generator = generator;
  }

  Relation from(Scope scope) {
    Relation from = generator.grows(5) ? byName(scope) : generator.sources.any(scope);
    while (scope.rows() * from.rows() <= MAX_ROWS && generator.grows(scope.isNested() ? 25 : 42)) {
      from =
          switch (generator.dice.between(0, 19)) {
            case 0 -> cross(from, generator.sources.any(beside(from, scope)));
            case 1, 2, 3 -> lateral(from, scope);
            case 4 -> cross(from, generator.sources.unnest(scope.reading(from)));
            case 5 -> asOf(from, scope);
            case 6, 7 -> on(from, parenthesized(beside(from, scope)), scope);
            case 8 -> semiOrAnti(from, generator.sources.any(beside(from, scope)));
            default -> on(from, generator.sources.any(beside(from, scope)), scope);
          };
    }
    return from;
  }

  /** The scope of an item that cannot see the one on its left. */
  private static Scope beside(Relation left, Scope scope) {
    return scope.reading(new Relation(left.sql(), List.of(), List.of(), left.rows()));
  }

  private Relation parenthesized(Scope scope) {
    Relation left = generator.sources.any(scope);
    Relation join = on(left, generator.sources.any(beside(left, scope)), scope);
    Sql sql = Sql.of("($1)", join.sql()).with(Sql.Trait.WRAPPER).covering(Feature.NESTED_JOIN);
    return new Relation(sql, join.columns(), join.key(), join.rows());
  }

  private static Relation cross(Relation left, Relation right) {
    return join(
        Sql.of("$1 CROSS JOIN $2", left.sql(), right.sql()).covering(Feature.CROSS_JOIN),
        left,
        right,
        1);
  }

  private Relation on(Relation left, Relation right, Scope scope) {
    Dice dice = generator.dice;
    Kind kind = dice.pick(KINDS);
    boolean isEqui = dice.chance(78);
    Scope both =
        scope
            .reading(cross(left, right))
            .withSubqueries(kind.equals(INNER) || dice.chance(20) ? Feature.SUBQUERY_IN_ON : null);
    String operator =
        isEqui
            ? dice.oneOf("=", "=", "=", "=", "IS NOT DISTINCT FROM")
            : dice.oneOf("<", "<=", ">", ">=", "<>", "IS DISTINCT FROM");
    Sql condition = generator.expressions.link(left.columns(), right.columns(), operator);
    if (dice.chance(35)) {
      Sql second =
          dice.chance(40)
              ? generator.expressions.link(
                  left.columns(), right.columns(), dice.oneOf("=", "<=", "<>"))
              : generator.expressions.condition(both);
      condition =
          Sql.of("($1 " + dice.oneOf("AND", "AND", "AND", "OR") + " $2)", condition, second)
              .typed(Type.BOOLEAN);
    }
    Sql sql =
        Sql.of("$1 " + kind.words + " $2 ON $3", left.sql(), right.sql(), condition)
            .covering(kind.feature);
    return join(isEqui ? sql : sql.covering(Feature.NON_EQUI_JOIN), left, right, isEqui ? 4 : 1);
  }

  private Relation semiOrAnti(Relation left, Relation right) {
    Sql condition =
        generator.expressions.link(
            left.columns(), right.columns(), generator.dice.oneOf("=", "=", "<", "<>"));
    Sql sql =
        Sql.of(
            "$1 " + generator.dice.oneOf("SEMI", "ANTI") + " JOIN $2 ON $3",
            left.sql(),
            right.sql(),
            condition);
    return new Relation(
        sql.covering(Feature.SEMI_OR_ANTI_JOIN).with(Sql.Trait.WRAPPER),
        left.columns(),
        left.key(),
        left.rows());
  }

  private Relation lateral(Relation left, Scope scope) {
    Relation right = generator.sources.derived(generator.fields(3), scope.reading(left).nested());
    String text =
        generator.dice.oneOf(
            "$1 CROSS JOIN LATERAL $2",
            "$1 LEFT JOIN LATERAL $2 ON true",
            "$1 JOIN LATERAL $2 ON $3");
    Sql condition =
        text.endsWith("$3")
            ? generator.expressions.link(
                left.columns(), right.columns(), generator.dice.oneOf("=", "<=", "<>"))
            : Sql.NOTHING;
    return join(
        Sql.of(text, left.sql(), right.sql(), condition).covering(Feature.LATERAL), left, right, 2);
  }

  /** The right side has only the columns that are compared, so rows that tie are alike. */
  private Relation asOf(Relation left, Scope scope) {
    Dice dice = generator.dice;
    Scope leftScope = scope.reading(left);
    List<Sql> conditions = new ArrayList<>();
    List<Sql> operands = new ArrayList<>();
    for (int count = dice.between(1, 2); count > 0; count--) {
      operands.add(generator.expressions.key(leftScope));
    }
    Relation right =
        generator.sources.derived(
            operands.stream().map(operand -> generator.field(Expressions.typeOf(operand))).toList(),
            Scope.EMPTY);
    for (int i = 0; i < operands.size(); i++) {
      String operator = i == operands.size() - 1 ? dice.oneOf(">=", ">=", ">", "<=", "<") : "=";
      conditions.add(
          Sql.of("$1 " + operator + " " + right.columns().get(i).forBasalt(), operands.get(i)));
    }
    Sql sql =
        Sql.of(
            "$1 ASOF " + dice.oneOf("", "LEFT ") + "JOIN $2 ON $3",
            left.sql(),
            right.sql(),
            Sql.list(" AND ", conditions));
    return join(sql.covering(Feature.ASOF_JOIN), left, right, right.rows());
  }

  /** USING or NATURAL, over queries that share one or two names. */
  private Relation byName(Scope scope) {
    Dice dice = generator.dice;
    List<Field> shared = generator.fields(dice.chance(75) ? 1 : 2);
    Relation left = generator.sources.derived(concat(shared, generator.fields(2)), scope);
    Relation right = generator.sources.derived(concat(generator.fields(2), shared), scope);
    Kind kind = dice.pick(KINDS);
    Sql sql =
        dice.chance(40)
            ? Sql.of("$1 NATURAL " + kind.words + " $2", left.sql(), right.sql())
                .covering(Feature.NATURAL_JOIN)
            : Sql.of(
                    "$1 " + kind.words + " $2 USING ($3)",
                    left.sql(),
                    right.sql(),
                    Sources.names(shared))
                .covering(Feature.USING);
    Relation join = join(sql.covering(kind.feature), left, right, 6);
    List<Sql> merged =
        shared.stream()
            .map(field -> Sql.of(field.name()).typed(field.type()).with(Sql.Trait.COLUMN))
            .toList();
    return new Relation(join.sql(), concat(merged, join.columns()), List.of(), join.rows());
  }

  /** One pair of rows in {@code selectivity} is expected to match. */
  private static Relation join(Sql sql, Relation left, Relation right, long selectivity) {
    boolean hasKey = !left.key().isEmpty() && !right.key().isEmpty();
    return new Relation(
        sql.with(Sql.Trait.PAIR),
        concat(left.columns(), right.columns()),
        hasKey ? concat(left.key(), right.key()) : List.of(),
        Math.max(left.rows() * right.rows() / selectivity, Math.max(left.rows(), right.rows())));
  }

  static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
