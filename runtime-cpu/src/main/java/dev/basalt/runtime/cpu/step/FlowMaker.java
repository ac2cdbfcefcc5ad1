package dev.basalt.runtime.cpu.step;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import java.util.List;

/** Sets up the flows of an operator's inputs. */
public interface FlowMaker {
  /**
   * A flow of the given values, computed on the node's rows, under the given names.
   *
   * @param filters on columns among the names
   */
  Flow flow(
      PlanNode node, List<? extends Expr> values, List<Column> names, List<JoinFilter> filters);

  /**
   * The node's rows with the filter and projection at its top not yet applied, for the caller to
   * fuse.
   */
  Unapplied unapplied(PlanNode node, List<? extends Expr> values, List<JoinFilter> filters);

  /** The rows of the flow that satisfy the predicate, with the values restated on its layout. */
  record Unapplied(Flow flow, Expr predicate, List<Expr> values) {}
}
