package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.NotNull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns a MARK join into a SEMI or ANTI join when the filter above it keeps one outcome. */
public final class MarkToSemi {
  private MarkToSemi() {}

  public static Plan apply(Plan plan, Context context) {
    NotNull proofs = new NotNull(plan.root(), context);
    return Nodes.rewriteUp(
        plan,
        node ->
            node instanceof Filter filter && filter.input() instanceof Join join
                ? rewrite(filter, join, proofs, context)
                : node);
  }

  private static PlanNode rewrite(Filter filter, Join join, NotNull proofs, Context context) {
    Join.Mark mark = join.mark();
    if (mark == null) {
      return filter;
    }
    Column column = mark.column();
    List<Expr> rest = new ArrayList<>(Exprs.conjuncts(filter.predicate()));
    boolean semi = rest.remove(column);
    // A NULL test makes NOT IN unknown, where an ANTI join would keep the row.
    boolean anti =
        !semi
            && rest.remove(new Expr.Not(column))
            && NotNull.holds(
                mark.test(),
                proofs
                    .inputs(join)
                    .union(NotNull.provenBy(join.condition()))
                    .union(NotNull.provenBy(filter.predicate())));
    if (!semi && !anti) {
      return filter;
    }
    Expr condition =
        Exprs.and(
            Expressions.concat(Exprs.conjuncts(join.condition()), Exprs.conjuncts(mark.test())));
    Join.Kind kind = semi ? Join.Kind.SEMI : Join.Kind.ANTI;
    Join filtering = new Join(join.id(), kind, join.left(), join.right(), condition);
    return context.filter(
        context.extend(filtering, Map.of(column, semi ? Literal.TRUE : Literal.FALSE)), rest);
  }
}
