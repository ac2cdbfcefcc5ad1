package dev.basalt.planner.translate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.planner.calcite.LateralOperator;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/** Translates a join, with any subqueries in its condition and any lateral references. */
final class JoinTranslator {
  private final PlanTranslator plans;
  private final IdSource ids;

  JoinTranslator(PlanTranslator plans) {
    this.plans = plans;
    this.ids = plans.ids();
  }

  Translated translate(LogicalJoin join) {
    Translated left = plans.translate(join.getLeft());
    RexNode condition = join.getCondition();
    if (condition instanceof RexCall call
        && call.getOperator() instanceof LateralOperator lateral) {
      left = bind(lateral, call.getOperands().subList(1, call.getOperands().size()), left);
      condition = call.getOperands().get(0);
    }
    Translated right = plans.translate(join.getRight());
    List<Column> fields = new ArrayList<>(left.columns());
    fields.addAll(right.columns());
    Join.Kind kind =
        switch (join.getJoinType()) {
          case INNER -> Join.Kind.INNER;
          case LEFT, RIGHT -> Join.Kind.LEFT;
          case FULL -> Join.Kind.FULL;
          default -> throw new IllegalArgumentException("No translation for " + join.getJoinType());
        };
    Host host =
        join.getJoinType() == JoinRelType.RIGHT
            ? new Host(ids, right.node(), left.node(), true)
            : new Host(ids, left.node(), right.node(), kind != Join.Kind.FULL);
    ExpressionTranslator expressions = new ExpressionTranslator(plans, fields, host);
    List<Expr> within = new ArrayList<>();
    List<RexNode> after = new ArrayList<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
      if (kind == Join.Kind.INNER && ExpressionTranslator.hasSubquery(conjunct)) {
        after.add(conjunct);
      } else {
        within.addAll(Exprs.conjuncts(expressions.translate(conjunct)));
      }
    }
    Join node = new Join(ids.nextId(), kind, host.left(), host.right(), Exprs.and(within));
    return plans.filter(new Translated(node, fields), after);
  }

  private Translated bind(LateralOperator lateral, List<RexNode> arguments, Translated left) {
    Host host = new Host(ids, left.node());
    ExpressionTranslator expressions = new ExpressionTranslator(plans, left.columns(), host);
    expressions.bind(
        lateral.outerValues(), arguments.stream().map(expressions::translate).toList());
    return new Translated(host.left(), left.columns());
  }
}
