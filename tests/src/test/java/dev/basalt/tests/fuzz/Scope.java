package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an expression may refer to.
 *
 * @param values this query's columns, or its group keys
 * @param key values that tell every row from every other, if there are such
 * @param outer the columns of each enclosing query, nearest first
 * @param grouped the rows that an aggregate here would read, or null where none is allowed
 * @param subqueries the feature that a subquery here covers, or null where none is allowed
 * @param rows roughly how many times an expression here is evaluated
 */
record Scope(
    List<Sql> values,
    List<Sql> key,
    List<List<Sql>> outer,
    List<Cte> ctes,
    @Nullable Scope grouped,
    boolean allowsWindows,
    @Nullable Feature subqueries,
    long rows) {
  static final Scope EMPTY =
      new Scope(List.of(), List.of(), List.of(), List.of(), null, false, null, 1);

  record Cte(String name, List<Field> fields) {}

  /** The scope in which a subquery here starts. */
  Scope nested() {
    List<List<Sql>> levels = new ArrayList<>(outer);
    levels.add(0, values.stream().filter(value -> value.is(Sql.Trait.COLUMN)).toList());
    return new Scope(List.of(), List.of(), levels, ctes, null, false, null, rows);
  }

  Scope reading(Relation from) {
    return new Scope(
        from.columns(),
        from.key(),
        outer,
        ctes,
        null,
        false,
        null,
        rows * Math.max(1, from.rows()));
  }

  Scope groupedBy(List<Sql> keys, boolean areUnique) {
    return new Scope(keys, areUnique ? keys : List.of(), outer, ctes, this, false, null, rows);
  }

  Scope uncorrelated() {
    return new Scope(values, key, List.of(), ctes, grouped, allowsWindows, subqueries, rows);
  }

  Scope withWindows(boolean allowed) {
    return new Scope(values, key, outer, ctes, grouped, allowed, subqueries, rows);
  }

  Scope withSubqueries(@Nullable Feature place) {
    return new Scope(values, key, outer, ctes, grouped, allowsWindows, place, rows);
  }

  Scope with(Cte cte) {
    List<Cte> visible = new ArrayList<>(ctes);
    visible.add(cte);
    return new Scope(values, key, outer, visible, grouped, allowsWindows, subqueries, rows);
  }

  boolean isNested() {
    return outer.stream().anyMatch(level -> !level.isEmpty());
  }
}
