package dev.basalt.core.runtime;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import java.util.List;

/** Executes optimised plans. Implementations are found with {@link java.util.ServiceLoader}. */
public interface QueryRuntime {
  /** The value of the {@code engine} setting that chooses this runtime. */
  String name();

  /** Every reason why the runtime cannot run this node, its inputs aside; none if it can. */
  List<String> reasonsToDecline(PlanNode node);

  /** Starts a query. The stream has the plan's outputs as its columns, in the plan's row order. */
  BatchStream execute(Plan plan, QueryContext context);
}
