package dev.basalt.planner.optimizer.simplify;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.NotNull;
import java.util.ArrayList;
import java.util.List;

/** Drops the handling of NULL from expressions over columns that are proven to hold none. */
public final class DropNullChecks {
  private DropNullChecks() {}

  public static Plan apply(Plan plan, Context context) {
    NotNull proofs = new NotNull(plan.root(), context);
    return Nodes.rewriteUp(plan, node -> rewrite(node, proofs, context));
  }

  private static PlanNode rewrite(PlanNode node, NotNull proofs, Context context) {
    PlanNode result = node;
    if (handlesNull(node)) {
      ColumnSet notNull = proofs.inputs(node);
      result = node.withExpressions(expr -> Exprs.rewrite(expr, part -> rewrite(part, notNull)));
      if (result instanceof Join join) {
        result = useStrictKeys(join, notNull);
      }
      result = SimplifyExpressions.simplify(result, context);
    }
    if (result instanceof Join join) {
      return matchByTest(join, proofs);
    }
    return result instanceof Aggregate aggregate ? countRows(aggregate, proofs) : result;
  }

  private static boolean handlesNull(PlanNode node) {
    for (Expr expr : node.expressions()) {
      if (Exprs.contains(
          expr,
          part ->
              part instanceof Expr.IsNull || part instanceof Expr.Coalesce || isNullSafe(part))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNullSafe(Expr expr) {
    return expr instanceof Expr.Compare compare && compare.comparison() == Comparison.NOT_DISTINCT;
  }

  private static Expr rewrite(Expr expr, ColumnSet notNull) {
    if (expr instanceof Expr.IsNull isNull && NotNull.holds(isNull.operand(), notNull)) {
      return Literal.FALSE;
    }
    return expr instanceof Expr.Coalesce && NotNull.holds(expr.operands().get(0), notNull)
        ? expr.operands().get(0)
        : expr;
  }

  /** When one side is never NULL, a NULL on the other matches nothing under either equality. */
  private static Join useStrictKeys(Join join, ColumnSet notNull) {
    List<Expr> conjuncts = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(join.condition())) {
      List<Expr> sides = conjunct.operands();
      boolean strict =
          isNullSafe(conjunct) && sides.stream().anyMatch(side -> NotNull.holds(side, notNull));
      conjuncts.add(
          strict ? new Expr.Compare(Comparison.EQUAL, sides.get(0), sides.get(1)) : conjunct);
    }
    return Nodes.rejoin(join, join.left(), join.right(), conjuncts);
  }

  /** An IN that is never NULL is an EXISTS, which can build either side. */
  private static Join matchByTest(Join join, NotNull proofs) {
    Join.Mark mark = join.mark();
    if (mark == null
        || Nodes.canBuildLeft(join)
        || !Expressions.isHarmless(mark.test())
        || !NotNull.holds(mark.test(), proofs.inputs(join))) {
      return join;
    }
    Expr condition =
        Exprs.and(
            Expressions.concat(Exprs.conjuncts(join.condition()), Exprs.conjuncts(mark.test())));
    return new Join(
        join.id(),
        join.kind(),
        join.left(),
        join.right(),
        condition,
        new Join.Mark(mark.column(), Literal.TRUE),
        join.build());
  }

  private static Aggregate countRows(Aggregate aggregate, NotNull proofs) {
    List<Aggregate.Measure> measures = new ArrayList<>();
    for (Aggregate.Measure measure : aggregate.measures()) {
      boolean countsEveryRow =
          measure.function().equals("count")
              && !measure.distinct()
              && measure.arguments().size() == 1
              && !Functions.canFail(measure.arguments().get(0))
              && NotNull.holds(measure.arguments().get(0), proofs.inputs(aggregate));
      measures.add(
          countsEveryRow
              ? new Aggregate.Measure(measure.output(), "count", List.of(), false, measure.filter())
              : measure);
    }
    return new Aggregate(aggregate.id(), aggregate.input(), aggregate.keys(), measures);
  }
}
