package dev.basalt.planner.optimizer.join;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Conjunct;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Risk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Answers an ANY, ALL or EXISTS that only compares by an inequality from the subquery's least or
 * greatest value, where it would have tested every pair of rows.
 */
public final class CompareWithExtremes {
  private CompareWithExtremes() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(
        plan,
        node ->
            node instanceof Join join && !join.kind().returnsRightColumns()
                ? rewrite(join, context)
                : node);
  }

  private static PlanNode rewrite(Join join, Context context) {
    ColumnSet right = context.outputs(join.right());
    List<Conjunct> tests = Conjunct.split(Exprs.and(join.expressions()));
    tests.removeIf(test -> !test.columns().intersects(right));
    if (tests.size() != 1
        || !Nodes.isDeterministic(join)
        || !(tests.get(0).expr() instanceof Expr.Compare written)) {
      return join;
    }
    Expr.Compare test =
        right.intersects(ColumnSet.of(written.left()))
            ? new Expr.Compare(written.comparison().flipped(), written.right(), written.left())
            : written;
    List<String> extremes =
        switch (test.comparison()) {
          case LESS, LESS_OR_EQUAL -> List.of("max");
          case GREATER, GREATER_OR_EQUAL -> List.of("min");
          case NOT_EQUAL -> List.of("min", "max");
          case EQUAL, NOT_DISTINCT, DISTINCT -> List.of();
        };
    if (extremes.isEmpty()
        || right.intersects(ColumnSet.of(test.left()))
        || !right.containsAll(ColumnSet.of(test.right()))
        || Risk.of(test.right()) == Risk.INVALID_VALUE
        || test.right().type().isNested()
        || test.right().type().equals(DataType.NULL)) {
      return join;
    }
    // NULLs form a group of their own, whose extreme makes the comparison unknown as they did.
    Column isNull = context.column("is_null", DataType.BOOLEAN);
    Column value = context.column("value", test.right().type());
    PlanNode values =
        context.project(
            context.project(join.right(), Map.of(value, test.right())),
            Nodes.<Expr>pair(List.of(value, isNull), List.of(value, new Expr.IsNull(value))));
    List<Aggregate.Measure> measures = new ArrayList<>();
    List<Expr> alternatives = new ArrayList<>();
    for (String function : extremes) {
      Column extreme = context.column(function, value.type());
      measures.add(new Aggregate.Measure(extreme, function, List.of(value), false, Literal.TRUE));
      alternatives.add(new Expr.Compare(test.comparison(), test.left(), extreme));
    }
    return join.withInputs(
            List.of(
                join.left(), new Aggregate(context.nextId(), values, List.of(isNull), measures)))
        .withExpressions(
            expr ->
                Exprs.rewrite(expr, part -> part.equals(written) ? Exprs.or(alternatives) : part));
  }
}
