package dev.basalt.planner.optimizer.simplify;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;

/** Runs the {@link Simplifier} over every expression of the plan. */
public final class SimplifyExpressions {
  private SimplifyExpressions() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(plan, node -> simplify(node, context));
  }

  static PlanNode simplify(PlanNode node, Context context) {
    context.checkCancelled();
    if (node instanceof Filter filter) {
      Expr predicate = Simplifier.predicate(filter.predicate());
      return predicate.equals(Literal.TRUE)
          ? filter.input()
          : new Filter(filter.id(), filter.input(), predicate);
    }
    if (node instanceof Join join && join.mark() == null) {
      return join.withExpressions(Simplifier::predicate);
    }
    return node.withExpressions(Simplifier::value);
  }
}
