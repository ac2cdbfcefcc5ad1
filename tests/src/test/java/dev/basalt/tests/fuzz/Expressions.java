package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Generates scalar expressions of a wanted type. */
final class Expressions {
  private static final List<Template> SCALARS = Template.read("scalars.txt");

  private final Generator generator;

  Expressions(Generator generator) {
    this.generator = generator;
  }

  Sql of(Type type, Scope scope, int depth) {
    Dice dice = generator.dice;
    if (scope.allowsWindows() && type != Type.MAP && dice.chance(55)) {
      return generator.windows.call(type, scope);
    }
    if (scope.grouped() != null
        && type != Type.MAP
        && dice.chance(type == Type.APPROXIMATE ? 90 : 45)) {
      return generator.aggregates.call(type, scope.grouped());
    }
    if (type.compares() && generator.subqueries.fitsIn(scope, type == Type.BOOLEAN ? 25 : 8)) {
      return generator.subqueries.of(type, scope);
    }
    boolean hasColumn = !ofType(scope.values(), type).isEmpty();
    if (depth <= 0 || dice.chance(hasColumn && type != Type.BOOLEAN ? 45 : 5)) {
      return leaf(type, scope);
    }
    List<Template> fitting = SCALARS.stream().filter(template -> template.gives(type)).toList();
    return fill(dice.weighted(fitting, Template::weight), type, scope, depth - 1, Map.of());
  }

  /** A condition that a fair share of rows pass. */
  Sql condition(Scope scope) {
    Dice dice = generator.dice;
    if (generator.subqueries.fitsIn(scope, 50)) {
      Sql test = generator.subqueries.of(Type.BOOLEAN, scope);
      return dice.chance(70) ? test : Sql.of("($1 OR $2)", test, mostly(scope)).typed(Type.BOOLEAN);
    }
    Sql condition = of(Type.BOOLEAN, scope, dice.chance(70) ? 1 : 2);
    if (dice.chance(25)) {
      return condition;
    }
    return dice.chance(20)
        ? Sql.of("($1 IS NOT " + dice.oneOf("TRUE", "FALSE") + ")", condition).typed(Type.BOOLEAN)
        : Sql.of("($1 OR $2)", condition, mostly(scope)).typed(Type.BOOLEAN);
  }

  /** A comparison that most rows pass. */
  private Sql mostly(Scope scope) {
    String test = generator.dice.oneOf("<> 2", "< 5", "> 0", "NOT IN (1, 3)", "IS NOT NULL");
    return Sql.of("($1 " + test + ")", leaf(Type.INT, scope)).typed(Type.BOOLEAN);
  }

  /** Fills a template's holes, taking those that the caller knows from {@code special}. */
  Sql fill(
      Template template, Type type, Scope scope, int depth, Map<String, Supplier<Sql>> special) {
    Dice dice = generator.dice;
    Type shared = template.result() == null ? type : likelyType(scope);
    return template.fill(
        type,
        hole -> {
          if (special.containsKey(hole)) {
            return special.get(hole).get();
          }
          if (hole.startsWith("@{")) {
            return Sql.of(dice.oneOf(hole.substring(2, hole.length() - 1).split("\\|", -1)));
          }
          String name = hole.substring(1);
          if (name.equals("direction")) {
            return direction();
          }
          Type wanted =
              switch (name) {
                case "T" -> shared;
                case "any" -> likelyType(scope);
                default -> Template.type(name);
              };
          return hole.startsWith("#") ? Domain.literal(wanted, dice) : of(wanted, scope, depth);
        });
  }

  /** A type that compares, and most often one that the scope has a value of. */
  Type likelyType(Scope scope) {
    if (!scope.values().isEmpty() && generator.dice.chance(90)) {
      Type type = typeOf(generator.dice.pick(scope.values()));
      if (type.compares()) {
        return type;
      }
    }
    return generator.dice.type();
  }

  /** An expression to group or sort by. It reads a column, since a constant can mean a position. */
  Sql key(Scope scope) {
    Dice dice = generator.dice;
    if (dice.chance(25)) {
      Sql key = of(likelyType(scope), scope.uncorrelated(), 1);
      if (key.pieces().stream().anyMatch(piece -> piece.is(Sql.Trait.COLUMN))) {
        return key;
      }
    }
    List<Sql> candidates =
        scope.values().stream().filter(value -> typeOf(value).compares()).toList();
    return candidates.isEmpty()
        ? generator.aggregates.call(Type.INT, Objects.requireNonNull(scope.grouped()))
        : use(dice.pick(candidates));
  }

  Sql direction() {
    Dice dice = generator.dice;
    return Sql.of(
            dice.oneOf("", "", " ASC", " DESC", " DESC")
                + dice.oneOf("", "", "", " NULLS FIRST", " NULLS LAST"))
        .optional();
  }

  /** Compares a value from each list, as joins and correlated subqueries do. */
  Sql link(List<Sql> left, List<Sql> right, String operator) {
    Dice dice = generator.dice;
    for (Sql first : dice.shuffled(left)) {
      Type type = typeOf(first);
      boolean mixes = (type == Type.INT || type == Type.DECIMAL) && dice.chance(10);
      List<Sql> partners = ofType(right, mixes ? Type.DECIMAL : type);
      if (type.compares() && !partners.isEmpty()) {
        List<Sql> sides = dice.shuffled(List.of(operand(first), operand(dice.pick(partners))));
        return Sql.of("($1 " + operator + " $2)", sides).typed(Type.BOOLEAN);
      }
    }
    return Sql.of(
            "(($1 IS NULL) " + operator + " ($2 IS NULL))",
            use(dice.pick(left)),
            use(dice.pick(right)))
        .typed(Type.BOOLEAN);
  }

  private Sql operand(Sql column) {
    Type type = typeOf(column);
    if (generator.dice.chance(85)) {
      return use(column);
    }
    return type == Type.INT && generator.dice.chance(60)
        ? Sql.of("($1 % 3)", use(column)).typed(type)
        : Sql.of("coalesce($1, $2)", use(column), Domain.literal(type, generator.dice)).typed(type);
  }

  Sql leaf(Type type, Scope scope) {
    Dice dice = generator.dice;
    Sql outer = dice.chance(20) ? outerValue(type, scope) : null;
    if (outer != null) {
      return outer;
    }
    List<Sql> values = ofType(scope.values(), type);
    if (!values.isEmpty() && dice.chance(88)) {
      return use(dice.pick(values));
    }
    return scope.grouped() != null && type.compares() && dice.chance(70)
        ? generator.aggregates.call(type, scope.grouped())
        : Domain.literal(type, dice);
  }

  private @Nullable Sql outerValue(Type type, Scope scope) {
    List<Sql> values = ofType(outerColumns(scope), type);
    return values.isEmpty() ? null : generator.dice.pick(values);
  }

  /** The columns of all enclosing queries. */
  static List<Sql> outerColumns(Scope scope) {
    List<Sql> columns = new ArrayList<>();
    for (int level = 0; level < scope.outer().size(); level++) {
      for (Sql column : scope.outer().get(level)) {
        columns.add(column.covering(level == 0 ? Feature.CORRELATION : Feature.DEEP_CORRELATION));
      }
    }
    return columns;
  }

  /** Each use of a column is a piece of its own, so that it can shrink alone. */
  private static Sql use(Sql value) {
    return value.is(Sql.Trait.COLUMN) ? value.typed(typeOf(value)) : value;
  }

  static List<Sql> ofType(List<Sql> values, Type type) {
    return values.stream().filter(value -> value.type() == type).toList();
  }

  static Type typeOf(Sql value) {
    return Objects.requireNonNull(value.type());
  }
}
