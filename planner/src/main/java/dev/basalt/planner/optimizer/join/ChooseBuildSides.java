package dev.basalt.planner.optimizer.join;

import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.estimate.Estimator;
import dev.basalt.planner.optimizer.estimate.TableEstimates;

/** Builds each join's table from the input with fewer rows, where there is a choice. */
public final class ChooseBuildSides {
  private ChooseBuildSides() {}

  public static Plan apply(Plan plan, TableEstimates tables) {
    Estimator estimator = new Estimator(plan.root(), tables);
    return plan.withRoot(visit(plan.root(), estimator));
  }

  private static PlanNode visit(PlanNode node, Estimator estimator) {
    PlanNode chosen = node;
    if (node instanceof Join join) {
      boolean leftSmaller = estimator.of(join.left()).rows() < estimator.of(join.right()).rows();
      Join.Side build = leftSmaller && Nodes.canBuildLeft(join) ? Join.Side.LEFT : Join.Side.RIGHT;
      chosen =
          new Join(
              join.id(),
              join.kind(),
              join.left(),
              join.right(),
              join.condition(),
              join.mark(),
              build);
    }
    return Nodes.mapInputs(chosen, input -> visit(input, estimator));
  }
}
