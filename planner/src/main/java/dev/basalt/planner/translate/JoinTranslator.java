package dev.basalt.planner.translate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.calcite.JoinOperator;
import dev.basalt.planner.calcite.LateralOperator;
import dev.basalt.planner.calcite.SubqueryOperator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.JoinType;

/** Translates a join, with any subqueries in its condition and any lateral references. */
final class JoinTranslator {
  private final PlanTranslator plans;
  private final IdSource ids;

  JoinTranslator(PlanTranslator plans) {
    this.plans = plans;
    this.ids = plans.ids();
  }

  Translated translate(LogicalJoin join) {
    RexNode condition = join.getCondition();
    if (join.getJoinType() == JoinRelType.FULL
        && hasSubqueryOfBoth(condition, join.getLeft().getRowType().getFieldCount())) {
      return fullInHalves(join);
    }
    Translated left = plans.translate(join.getLeft());
    if (condition instanceof RexCall call
        && call.getOperator() instanceof LateralOperator lateral) {
      left = bind(lateral, call.getOperands().subList(1, call.getOperands().size()), left);
      condition = call.getOperands().get(0);
    }
    Translated right = plans.translate(join.getRight());
    if (condition instanceof RexCall call && call.getOperator() instanceof JoinOperator special) {
      return special(special, left, right, call.getOperands().get(0));
    }
    Join.Kind kind =
        switch (join.getJoinType()) {
          case INNER -> Join.Kind.INNER;
          case LEFT, RIGHT -> Join.Kind.LEFT;
          case FULL -> Join.Kind.FULL;
          default -> throw new IllegalArgumentException("No translation for " + join.getJoinType());
        };
    return join(kind, join.getJoinType() == JoinRelType.RIGHT, left, right, condition);
  }

  private Translated join(
      Join.Kind kind, boolean swapped, Translated left, Translated right, RexNode condition) {
    List<Column> fields = fields(left, right);
    Host host =
        swapped
            ? new Host(plans, right.node(), left.node(), true)
            : new Host(plans, left.node(), right.node(), kind != Join.Kind.FULL);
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

  private Translated special(
      JoinOperator operator, Translated left, Translated right, RexNode condition) {
    JoinType type = operator.type();
    if (type == JoinType.ASOF || type == JoinType.LEFT_ASOF) {
      Host host = new Host(plans, left.node(), right.node(), false);
      Expr on = new ExpressionTranslator(plans, fields(left, right), host).translate(condition);
      return new AsofTranslator(
              plans,
              operator,
              new Translated(host.left(), left.columns()),
              new Translated(host.right(), right.columns()))
          .translate(on);
    }
    Join.Kind kind = type == JoinType.LEFT_SEMI_JOIN ? Join.Kind.SEMI : Join.Kind.ANTI;
    // Calcite counts the right side's fields, though no name reaches them. Any column will do.
    List<Column> fields = new ArrayList<>(left.columns());
    fields.addAll(Collections.nCopies(right.columns().size(), fields.get(0)));
    return new Translated(join(kind, false, left, right, condition).node(), fields);
  }

  /** A subquery can see both sides of a LEFT join. The right's unmatched rows are added to that. */
  private Translated fullInHalves(LogicalJoin join) {
    Supplier<Translated> lefts = plans.repeatable("left", () -> plans.translate(join.getLeft()));
    Supplier<Translated> rights = plans.repeatable("right", () -> plans.translate(join.getRight()));
    Translated matched =
        join(Join.Kind.LEFT, false, lefts.get(), rights.get(), join.getCondition());
    Translated left = lefts.get();
    Translated right = rights.get();
    PlanNode unmatched = join(Join.Kind.ANTI, true, left, right, join.getCondition()).node();
    List<Expr> padded = new ArrayList<>(PlanBuilder.nulls(left.columns()));
    padded.addAll(right.columns());
    return plans
        .builder()
        .concatenate(List.of(matched, plans.builder().project(unmatched, padded)));
  }

  private static boolean hasSubqueryOfBoth(RexNode rex, int leftFields) {
    if (!(rex instanceof RexCall call)) {
      return false;
    }
    if (call.getOperator() instanceof SubqueryOperator) {
      List<Integer> fields = RelOptUtil.InputFinder.bits(call).asList();
      return fields.stream().anyMatch(field -> field < leftFields)
          && fields.stream().anyMatch(field -> field >= leftFields);
    }
    return call.getOperands().stream().anyMatch(operand -> hasSubqueryOfBoth(operand, leftFields));
  }

  private static List<Column> fields(Translated left, Translated right) {
    List<Column> fields = new ArrayList<>(left.columns());
    fields.addAll(right.columns());
    return fields;
  }

  private Translated bind(LateralOperator lateral, List<RexNode> arguments, Translated left) {
    Host host = new Host(plans, left.node());
    ExpressionTranslator expressions = new ExpressionTranslator(plans, left.columns(), host);
    expressions.bind(
        lateral.outerValues(), arguments.stream().map(expressions::translate).toList());
    return new Translated(host.left(), left.columns());
  }
}
