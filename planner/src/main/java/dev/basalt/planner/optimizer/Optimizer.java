package dev.basalt.planner.optimizer;

import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.check.PlanCheckers;
import dev.basalt.core.ir.print.PlanPrinter;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.CatalogSnapshot;
import java.util.List;
import java.util.Set;

/** Turns a bound plan into one that a runtime can run. */
public final class Optimizer {
  private Optimizer() {}

  /** The names that {@code disabled} may hold, besides "all". */
  public static List<String> ruleNames() {
    return List.of();
  }

  /** The ids must be the source that numbered the plan. */
  public static Plan optimize(
      Plan plan,
      IdSource ids,
      CatalogSnapshot catalog,
      Set<String> disabled,
      Cancellation cancellation) {
    cancellation.check();
    PlanCheckers.check(plan, PlanCheckers.Stage.BOUND, "binding");
    return plan;
  }

  /** The plan as an indented tree. */
  public static String explain(Plan plan, CatalogSnapshot catalog) {
    return PlanPrinter.print(plan, node -> "");
  }
}
