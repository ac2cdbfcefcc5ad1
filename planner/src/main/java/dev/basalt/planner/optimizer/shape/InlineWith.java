package dev.basalt.planner.optimizer.shape;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.With;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.List;

/**
 * Drops a shared definition that nothing reads, and puts one that is read once in its place. A
 * recursion's step reads it once in each round.
 */
public final class InlineWith {
  private InlineWith() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(plan, node -> node instanceof With with ? rewrite(with, context) : node);
  }

  private static PlanNode rewrite(With with, Context context) {
    List<SharedScan> readers = new ArrayList<>();
    Nodes.forEach(
        with.body(),
        node -> {
          if (node instanceof SharedScan scan && scan.withId() == with.id()) {
            readers.add(scan);
          }
        });
    if (readers.size() != 1) {
      return readers.isEmpty() ? with.body() : with;
    }
    SharedScan reader = readers.get(0);
    if (Nodes.contains(
        with.body(),
        node ->
            node instanceof Recursion recursion
                && Nodes.contains(recursion.step(), reader::equals))) {
      return with;
    }
    PlanNode inlined =
        context.project(with.definition(), Nodes.<Expr>pair(reader.outputs(), reader.sources()));
    return Nodes.rewriteUp(with.body(), node -> node.id() == reader.id() ? inlined : node);
  }
}
