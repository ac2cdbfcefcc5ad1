package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.With;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.EqualValues;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The distinct values that a join's left input has for the columns that a subquery reads. The left
 * input is evaluated once, and shared between the join and any number of copies of the domain.
 */
final class Domain {
  /**
   * A node whose rows each carry the outer values that they belong to, in copies of the columns.
   */
  record Bound(PlanNode node, Map<Column, Column> copies) {
    Expr bind(Expr expr) {
      return Exprs.substitute(expr, copies);
    }

    Bound with(PlanNode other) {
      return new Bound(other, copies);
    }

    /** The columns, bound, and then the copies. */
    List<Column> withCopies(List<Column> columns) {
      return Expressions.concat(Renaming.rename(columns, copies), copies.values());
    }

    List<Expr> matchesOuter() {
      return matches(column -> column);
    }

    /** Null-safe equalities, since a subquery may well have rows for a NULL. */
    List<Expr> matches(Function<Column, Expr> other) {
      List<Expr> equalities = new ArrayList<>();
      copies.forEach(
          (column, copy) ->
              equalities.add(new Expr.Compare(Comparison.NOT_DISTINCT, other.apply(column), copy)));
      return equalities;
    }
  }

  private final Context context;
  private final int withId;
  private final List<Column> columns;
  private final List<Expr> guards;
  private final Map<Column, Column> sources;
  private final PlanNode definition;

  Domain(DependentJoin dependent, PlanNode subquery, Context context) {
    PlanNode left = dependent.join().left();
    this.context = context;
    this.withId = context.nextId();
    this.guards = dependent.guards();
    ColumnSet read = context.outerColumns(subquery);
    if (Nodes.contains(subquery, node -> tellsEqualRowsApart(node, subquery, context))) {
      Column number = context.column("outer_row", DataType.BIGINT);
      left = RowNumbers.add(left, number, List.of(), List.of(), context);
      read = read.union(ColumnSet.of(number));
    }
    this.sources = Renaming.copies(left.outputs(), context);
    this.columns = read.among(sources.keySet());
    this.definition = Renaming.rename(left, sources);
  }

  /** If so, each left row is a value of its own, and the subquery runs once for each. */
  private static boolean tellsEqualRowsApart(PlanNode node, PlanNode subquery, Context context) {
    ColumnSet outer = context.outerColumns(subquery);
    return context.outerColumns(node).intersects(outer)
        && (!Nodes.isDeterministic(node)
            || node.expressions().stream().anyMatch(expr -> EqualValues.canTellApart(expr, outer)));
  }

  DomainPushdown pushdown() {
    return new DomainPushdown(columns, this::values, context);
  }

  /** What takes the place of the left input. Call it once. */
  PlanNode left() {
    return new SharedScan(
        context.nextId(), withId, List.copyOf(sources.values()), List.copyOf(sources.keySet()));
  }

  /** A fresh copy of the domain. */
  private Bound values() {
    Map<Column, Column> read =
        Renaming.copies(
            ColumnSet.of(columns).union(ColumnSet.of(guards)).among(sources.keySet()), context);
    PlanNode scan =
        new SharedScan(
            context.nextId(),
            withId,
            Renaming.rename(read.keySet(), sources),
            List.copyOf(read.values()));
    PlanNode guarded =
        context.filter(scan, Exprs.conjuncts(Exprs.substitute(Exprs.and(guards), read)));
    List<Column> keys = Renaming.rename(columns, read);
    return new Bound(
        new Aggregate(context.nextId(), guarded, keys, List.of()), Nodes.pair(columns, keys));
  }

  /** Encloses the node that holds {@link #left} and every copy. */
  PlanNode share(PlanNode body) {
    return new With(withId, "outer", definition, body);
  }
}
