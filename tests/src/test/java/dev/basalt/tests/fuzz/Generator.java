package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Generates one query, and holds what the generators of its parts share. */
final class Generator {
  final Dice dice;
  final List<Table> tables;
  final Expressions expressions = new Expressions(this);
  final Aggregates aggregates = new Aggregates(this);
  final Windows windows = new Windows(this);
  final Subqueries subqueries = new Subqueries(this);
  final Sources sources = new Sources(this);
  final Joins joins = new Joins(this);
  final Selects selects = new Selects(this);
  final Queries queries = new Queries(this);

  private int names;
  private int budget;

  private Generator(Dice dice, List<Table> tables) {
    this.dice = dice;
    this.tables = tables;
    this.budget = dice.pick(List.of(0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 3, 4));
  }

  static Sql query(Dice dice, List<Table> tables, Set<Feature> excluded) {
    for (int attempt = 0; attempt < 10_000; attempt++) {
      Sql query = new Generator(dice, tables).queries.outermost();
      if (query.features().stream().noneMatch(excluded::contains)) {
        return query;
      }
    }
    throw new IllegalArgumentException("Hardly any query does without " + excluded);
  }

  /** A name that nothing else in the query has. */
  String name(String prefix) {
    return prefix + ++names;
  }

  Field field(Type type) {
    return new Field(name("c"), type);
  }

  /** Between one and {@code most} columns that compare. */
  List<Field> fields(int most) {
    List<Field> fields = new ArrayList<>();
    for (int count = dice.between(1, most); count > 0; count--) {
      fields.add(field(dice.type()));
    }
    return fields;
  }

  void allowOneMore() {
    budget++;
  }

  /** Decides whether to add a join or a query, of which each statement may have only a few. */
  boolean grows(int percent) {
    if (budget == 0 || !dice.chance(percent)) {
      return false;
    }
    budget--;
    return true;
  }
}
