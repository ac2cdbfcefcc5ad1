package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.simplify.Comparisons;
import dev.basalt.planner.optimizer.simplify.Simplifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Carries comparisons with constants across a join's equalities, to filter its other input. */
public final class TransitiveFilters {
  private static final int MAX_LIST = 1000;

  private final Context context;
  private final IdentityHashMap<PlanNode, Set<Expr>> known = new IdentityHashMap<>();

  private TransitiveFilters(Context context) {
    this.context = context;
  }

  public static Plan apply(Plan plan, Context context) {
    return plan.withRoot(new TransitiveFilters(context).visit(plan.root()));
  }

  private PlanNode visit(PlanNode node) {
    PlanNode result = node;
    if (node instanceof Join join && join.kind() != Join.Kind.FULL) {
      List<Expr> toLeft =
          Nodes.dropsUnmatchedLeft(join) ? carry(join, join.right(), join.left()) : List.of();
      List<Expr> toRight = carry(join, join.left(), join.right());
      if (!toLeft.isEmpty() || !toRight.isEmpty()) {
        result =
            join.withInputs(
                List.of(
                    PushPredicates.sink(join.left(), toLeft, context),
                    PushPredicates.sink(join.right(), toRight, context)));
      }
    }
    return Nodes.mapInputs(result, this::visit);
  }

  /** What holds of one input's keys, said of the other's, unless it is known there already. */
  private List<Expr> carry(Join join, PlanNode from, PlanNode to) {
    List<Expr> carried = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(join.condition())) {
      JoinKeys.Key key = Expressions.key(conjunct, context.outputs(from), context.outputs(to));
      if (key != null && key.right() instanceof Column target) {
        for (Expr bound : bounds(from)) {
          if (bound.operands().get(0).equals(key.left())) {
            carried.addAll(Exprs.conjuncts(restate(bound, target)));
          }
        }
      }
    }
    if (!carried.isEmpty()) {
      carried.removeAll(bounds(to));
    }
    return carried;
  }

  private static Expr restate(Expr bound, Column column) {
    return Simplifier.predicate(
        bound instanceof Expr.Compare compare
            ? new Expr.Compare(compare.comparison(), column, compare.right())
            : Comparisons.inList(column, ((Expr.InList) bound).values()));
  }

  /** Comparisons of a column with constants that every row of the node satisfies. */
  private Set<Expr> bounds(PlanNode node) {
    Set<Expr> bounds = known.get(node);
    if (bounds == null) {
      bounds = new LinkedHashSet<>();
      addCandidates(node, bounds);
      ColumnSet outputs = context.outputs(node);
      bounds.removeIf(bound -> !isBound(bound, outputs));
      known.put(node, bounds);
    }
    return bounds;
  }

  private void addCandidates(PlanNode node, Set<Expr> bounds) {
    if (node instanceof Join join && join.kind() != Join.Kind.FULL) {
      bounds.addAll(bounds(join.left()));
      if (Nodes.dropsUnmatchedLeft(join)) {
        bounds.addAll(bounds(join.right()));
        bounds.addAll(carry(join, join.left(), join.right()));
        bounds.addAll(carry(join, join.right(), join.left()));
      }
    } else if (node instanceof Filter filter) {
      bounds.addAll(bounds(filter.input()));
      bounds.addAll(Exprs.conjuncts(filter.predicate()));
    } else if (node instanceof Project
        || node instanceof Aggregate
        || node instanceof Sort
        || node instanceof Window
        || node instanceof Unnest
        || node instanceof Limit) {
      bounds.addAll(bounds(node.inputs().get(0)));
    }
  }

  private static boolean isBound(Expr expr, ColumnSet columns) {
    boolean comparesWithConstants =
        (expr instanceof Expr.InList inList && inList.values().size() <= MAX_LIST)
            || (expr instanceof Expr.Compare compare
                && (compare.right() instanceof Literal
                    || compare.right() instanceof Expr.Parameter));
    return comparesWithConstants
        && expr.operands().get(0) instanceof Column column
        && columns.contains(column);
  }
}
