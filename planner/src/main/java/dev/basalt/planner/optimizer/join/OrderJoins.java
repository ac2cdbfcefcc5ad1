package dev.basalt.planner.optimizer.join;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.estimate.Estimator;
import dev.basalt.planner.optimizer.estimate.TableEstimates;

/** Takes each tree of adjacent joins apart and puts it together again in the cheapest order. */
public final class OrderJoins {
  private final Context context;
  private final Estimator estimator;

  private OrderJoins(Context context, Estimator estimator) {
    this.context = context;
    this.estimator = estimator;
  }

  public static Plan apply(Plan plan, Context context, TableEstimates tables) {
    return plan.withRoot(
        new OrderJoins(context, new Estimator(plan.root(), tables)).visit(plan.root()));
  }

  private PlanNode visit(PlanNode node) {
    if (!GraphBuilder.canReorder(node)) {
      return Nodes.mapInputs(node, this::visit);
    }
    JoinGraph graph = new GraphBuilder(this::visit).build(node);
    JoinTree best = new JoinSearch(new JoinCosting(graph, estimator), context).cheapest();
    return new TreeBuilder(graph, context).build(best);
  }
}
