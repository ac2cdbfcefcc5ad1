package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.simplify.Simplifier;
import java.util.ArrayList;
import java.util.List;

/**
 * Filters each table by what an OR over several tables implies for it alone: {@code (a.x = 1 AND
 * b.y = 2) OR (a.x = 3 AND b.y = 4)} implies {@code a.x IN (1, 3)}. Likewise it filters the rows of
 * an aggregate by what an OR above it implies for its keys.
 */
public final class ImpliedFilters {
  private final Context context;

  private ImpliedFilters(Context context) {
    this.context = context;
  }

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(plan, new ImpliedFilters(context)::rewrite);
  }

  private PlanNode rewrite(PlanNode node) {
    if (node instanceof Filter filter
        && (filter.input() instanceof Join || filter.input() instanceof Aggregate)) {
      return Nodes.mapInputs(node, input -> restrict(input, filter.predicate()));
    }
    if (node instanceof Join join && join.kind() != Join.Kind.FULL) {
      PlanNode left =
          Nodes.dropsUnmatchedLeft(join) ? restrict(join.left(), join.condition()) : join.left();
      return join.withInputs(List.of(left, restrict(join.right(), join.condition())));
    }
    return node;
  }

  private PlanNode restrict(PlanNode input, Expr predicate) {
    List<Expr> filters = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      if (conjunct instanceof Expr.Or) {
        addFilters(input, conjunct, filters);
      }
    }
    return PushPredicates.sink(input, filters, context);
  }

  private void addFilters(PlanNode node, Expr disjunction, List<Expr> filters) {
    if (node instanceof Filter filter) {
      addFilters(filter.input(), disjunction, filters);
    } else if (node instanceof Join join) {
      if (join.kind() != Join.Kind.FULL) {
        addFilters(join.left(), disjunction, filters);
      }
      if (join.kind() == Join.Kind.INNER) {
        addFilters(join.right(), disjunction, filters);
      }
    } else {
      ColumnSet columns =
          node instanceof Aggregate aggregate
              ? ColumnSet.of(aggregate.keys())
              : context.outputs(node);
      filters.add(Simplifier.predicate(implied(disjunction, columns)));
    }
  }

  /** A predicate on the columns alone that is true wherever the given one is. */
  private static Expr implied(Expr predicate, ColumnSet columns) {
    if (predicate instanceof Expr.And || predicate instanceof Expr.Or) {
      List<Expr> operands = new ArrayList<>();
      predicate.operands().forEach(operand -> operands.add(implied(operand, columns)));
      return predicate.withOperands(operands);
    }
    ColumnSet read = ColumnSet.of(predicate);
    return !read.isEmpty() && columns.containsAll(read) && Expressions.isHarmless(predicate)
        ? predicate
        : Literal.TRUE;
  }
}
