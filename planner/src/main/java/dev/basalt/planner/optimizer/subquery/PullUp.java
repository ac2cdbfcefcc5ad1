package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Measures;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Risk;
import dev.basalt.planner.optimizer.analysis.Uniqueness;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the correlated predicates and values out of a subquery, to be evaluated at its join. What
 * remains runs once over all keys, so nothing that can fail may remain above a lifted predicate.
 */
final class PullUp {

  /**
   * A subquery as the rows of an uncorrelated node that pass the predicates.
   *
   * @param values the subquery's columns that the node no longer computes
   */
  record Pulled(PlanNode node, List<Expr> predicates, Map<Column, Expr> values) {}

  private final Context context;
  private final ColumnSet outer;

  PullUp(Context context, ColumnSet outer) {
    this.context = context;
    this.outer = outer;
  }

  /** Gives null if something is in the way. */
  @Nullable Pulled pull(PlanNode node) {
    if (!context.isCorrelated(node)) {
      return new Pulled(node, List.of(), Map.of());
    }
    if (!Nodes.isDeterministic(node)) {
      return null;
    }
    if (node instanceof With with) {
      Pulled body = context.isCorrelated(with.definition()) ? null : pull(with.body());
      return body == null
          ? null
          : new Pulled(
              with.withInputs(List.of(with.definition(), body.node)), body.predicates, body.values);
    }
    if (node instanceof Aggregate unordered) {
      Aggregate aggregate = InputOrder.state(unordered, context);
      Pulled input = aggregate.keys().isEmpty() ? null : pull(aggregate.input());
      return input == null ? null : aggregate(input, aggregate);
    }
    Pulled input = node.inputs().isEmpty() ? null : pull(node.inputs().get(0));
    if (input == null || node instanceof Sort) {
      return input;
    }
    if (node instanceof Filter filter) {
      return filter(input, filter.predicate());
    }
    if (node instanceof Project project) {
      return project(input, project);
    }
    return node instanceof Join join ? join(input, join) : null;
  }

  private boolean mustLift(Expr expr, List<Expr> lifted) {
    return outer.intersects(ColumnSet.of(expr)) || (!lifted.isEmpty() && Functions.canFail(expr));
  }

  private @Nullable Pulled filter(Pulled input, Expr predicate) {
    Expr inlined = Expressions.inline(predicate, input.values);
    if (inlined == null) {
      return null;
    }
    List<Expr> lifted = new ArrayList<>(input.predicates);
    List<Expr> kept = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(inlined)) {
      (mustLift(conjunct, lifted) ? lifted : kept).add(conjunct);
    }
    return new Pulled(context.filter(input.node, kept), lifted, input.values);
  }

  private @Nullable Pulled project(Pulled input, Project project) {
    Map<Column, Expr> lifted = new LinkedHashMap<>(input.values);
    Map<Column, Expr> kept = new LinkedHashMap<>();
    for (Map.Entry<Column, Expr> output : Nodes.computed(project).entrySet()) {
      Expr value = Expressions.inline(output.getValue(), input.values);
      if (value == null) {
        return null;
      }
      (mustLift(value, input.predicates) ? lifted : kept).put(output.getKey(), value);
    }
    return new Pulled(context.extend(input.node, kept), input.predicates, lifted);
  }

  private @Nullable Pulled join(Pulled left, Join join) {
    boolean dependent = context.outerColumns(join.right()).intersects(context.outputs(join.left()));
    if (join.kind() == Join.Kind.INNER && !dependent) {
      return innerJoin(left, join);
    }
    ColumnSet unavailable = outer.union(ColumnSet.of(left.values.keySet()));
    boolean blocked =
        join.kind() == Join.Kind.FULL
            || unavailable.intersects(context.outerColumns(join.right()))
            || unavailable.intersects(ColumnSet.of(join.expressions()))
            || canFail(join)
            || (dependent && Nodes.contains(join.right(), this::canFail));
    return blocked
        ? null
        : new Pulled(
            join.withInputs(List.of(left.node, join.right())), left.predicates, left.values);
  }

  private @Nullable Pulled innerJoin(Pulled left, Join join) {
    Pulled right = pull(join.right());
    if (right == null) {
      return null;
    }
    Map<Column, Expr> values = new LinkedHashMap<>(left.values);
    values.putAll(right.values);
    Expr condition = Expressions.inline(join.condition(), values);
    // Lifting such a condition would leave a cross product behind.
    if (condition == null || Risk.of(condition) == Risk.INVALID_VALUE) {
      return null;
    }
    List<Expr> lifted = Expressions.concat(left.predicates, right.predicates);
    List<Expr> kept = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(condition)) {
      (mustLift(conjunct, lifted) ? lifted : kept).add(conjunct);
    }
    return new Pulled(Nodes.rejoin(join, left.node, right.node, kept), lifted, values);
  }

  /**
   * Groups by the inner side of each lifted equality too. An aggregate that had no keys loses its
   * row for no input, which the caller must make up for.
   */
  @Nullable Pulled aggregate(Pulled input, Aggregate aggregate) {
    ColumnSet unavailable = outer.union(ColumnSet.of(input.values.keySet()));
    if (unavailable.intersects(ColumnSet.of(aggregate.expressions()))
        || (!input.predicates.isEmpty()
            && (canFail(aggregate) || !Nodes.isDeterministic(aggregate)))) {
      return null;
    }
    Set<Column> keys = new LinkedHashSet<>(aggregate.keys());
    Map<Column, Expr> computedKeys = new LinkedHashMap<>();
    List<Expr> lifted = new ArrayList<>();
    for (Expr predicate : input.predicates) {
      if (outer.containsAll(ColumnSet.of(predicate))) {
        lifted.add(predicate);
        continue;
      }
      JoinKeys.Key key = Expressions.key(predicate, outer, context.outputs(input.node));
      if (key == null || (!lifted.isEmpty() && Functions.canFail(key.right()))) {
        return null;
      }
      Column inner =
          key.right() instanceof Column column ? column : context.column("key", key.right().type());
      if (!inner.equals(key.right())) {
        computedKeys.put(inner, key.right());
      }
      keys.add(inner);
      lifted.add(Expressions.equality(new JoinKeys.Key(key.left(), inner, key.nullSafe())));
    }
    // Without keys there is a row to test even where the subquery had none.
    if (keys.isEmpty() && lifted.stream().anyMatch(Functions::canFail)) {
      return null;
    }
    PlanNode rows = context.extend(input.node, computedKeys);
    return new Pulled(
        new Aggregate(aggregate.id(), rows, List.copyOf(keys), aggregate.measures()),
        lifted,
        Map.of());
  }

  /** Whether the node itself could fail on rows that it did not see before. */
  private boolean canFail(PlanNode node) {
    if (node instanceof Join join
        && join.kind() == Join.Kind.SINGLE
        && !Uniqueness.atMostOneMatch(join, context)) {
      return true;
    }
    // A recursion may never end, and a count of rows may be negative.
    return node instanceof Recursion
        || ((node instanceof Limit || node instanceof Window) && readsCounts(node))
        || Measures.of(node).stream().anyMatch(Measures::canFail)
        || node.expressions().stream().anyMatch(Functions::canFail);
  }

  private static boolean readsCounts(PlanNode node) {
    return node instanceof Window window
        ? window.calls().stream().anyMatch(call -> !ColumnSet.of(call.frame().offsets()).isEmpty())
        : !ColumnSet.of(node.expressions()).isEmpty();
  }
}
