package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.List;

/**
 * A join whose right input reads the left's columns, less any LIMIT that makes no difference.
 *
 * @param guards the leading conjuncts of the condition that read only the left: the right input
 *     must not fail for a row that they reject
 * @param conditions the other conjuncts
 */
record DependentJoin(Join join, List<Expr> guards, List<Expr> conditions) {
  static DependentJoin of(Join join, Context context) {
    ColumnSet left = context.outputs(join.left());
    List<Expr> conjuncts = Exprs.conjuncts(join.condition());
    int guards = 0;
    while (guards < conjuncts.size()
        && left.containsAll(ColumnSet.of(conjuncts.get(guards)))
        && Functions.isDeterministic(conjuncts.get(guards))) {
      guards++;
    }
    boolean onlyExistence =
        !join.kind().returnsRightColumns() && left.containsAll(ColumnSet.of(join.expressions()));
    PlanNode right = CorrelatedLimits.removeAtTop(join.right(), onlyExistence, context);
    return new DependentJoin(
        Nodes.rejoin(join, join.left(), right, conjuncts),
        conjuncts.subList(0, guards),
        conjuncts.subList(guards, conjuncts.size()));
  }

  /** The join of inputs that the given conjuncts now relate, in place of correlation. */
  Join rejoin(PlanNode left, PlanNode right, List<Expr> correlation) {
    return Nodes.rejoin(
        join, left, right, Expressions.concat(Expressions.concat(guards, correlation), conditions));
  }
}
