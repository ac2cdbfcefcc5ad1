package dev.basalt.planner.optimizer.shape;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Moves projections from between joins to above them, so that the joins are ordered as one. */
public final class LiftProjections {
  private LiftProjections() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(plan, node -> rewrite(node, context));
  }

  private static PlanNode rewrite(PlanNode node, Context context) {
    if (node instanceof Project project) {
      return MergeProjections.merge(project);
    }
    if (node instanceof Filter) {
      return lift(node, 0, context);
    }
    if (node instanceof Join join && join.kind() != Join.Kind.FULL) {
      PlanNode lifted = lift(join, 0, context);
      if (join.kind() != Join.Kind.INNER) {
        return lifted;
      }
      return lifted == join
          ? lift(join, 1, context)
          : underProjections(lifted, below -> lift(below, 1, context));
    }
    return node;
  }

  private static PlanNode underProjections(PlanNode node, UnaryOperator<PlanNode> rewrite) {
    return node instanceof Project
        ? Nodes.mapInputs(node, input -> underProjections(input, rewrite))
        : rewrite.apply(node);
  }

  /** Swaps the node with each projection between it and a join on the given input. */
  private static PlanNode lift(PlanNode node, int side, Context context) {
    if (!(node.inputs().get(side) instanceof Project project)
        || !coversJoin(project)
        || !Nodes.isDeterministic(project)) {
      return node;
    }
    Map<Column, Expr> computed = Nodes.computed(project);
    if (node.expressions().stream().anyMatch(expr -> Expressions.inline(expr, computed) == null)) {
      return node;
    }
    List<PlanNode> inputs = new ArrayList<>(node.inputs());
    inputs.set(side, project.input());
    PlanNode below =
        node.withInputs(inputs).withExpressions(expr -> Exprs.substitute(expr, computed));
    Map<Column, Expr> values = new LinkedHashMap<>();
    node.outputs().forEach(column -> values.put(column, computed.getOrDefault(column, column)));
    return context.project(lift(below, side, context), values);
  }

  private static boolean coversJoin(PlanNode node) {
    return (node instanceof Project || node instanceof Filter)
        ? coversJoin(node.inputs().get(0))
        : node instanceof Join join && join.kind() != Join.Kind.FULL;
  }
}
