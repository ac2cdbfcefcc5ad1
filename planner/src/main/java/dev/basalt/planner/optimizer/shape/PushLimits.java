package dev.basalt.planner.optimizer.shape;

import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.With;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.List;

/** Moves a LIMIT beneath projections, so that it sits on its sort and makes that a top-N. */
public final class PushLimits {
  private PushLimits() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(
        plan, node -> node instanceof Limit limit ? push(limit, limit.input()) : node);
  }

  private static PlanNode push(Limit limit, PlanNode input) {
    if (input instanceof Project project) {
      return project.withInputs(List.of(push(limit, project.input())));
    }
    if (input instanceof With with) {
      return with.withInputs(List.of(with.definition(), push(limit, with.body())));
    }
    return limit.withInputs(List.of(input));
  }
}
