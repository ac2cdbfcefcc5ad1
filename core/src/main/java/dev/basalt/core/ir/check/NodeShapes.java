package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.UnionAll;
import java.util.List;

/** Lists that stand side by side are of one length, and exactly the MARK joins have a mark. */
final class NodeShapes {
  private NodeShapes() {}

  static void check(Plan plan) {
    check(plan.root());
  }

  private static void check(PlanNode node) {
    if (node instanceof Join join && (join.kind() == Join.Kind.MARK) != (join.mark() != null)) {
      throw new Violation(
          node, "is " + join.kind() + (join.mark() == null ? " without" : " with") + " a mark");
    } else if (node instanceof Scan scan) {
      sameSize(node, scan.ordinals(), scan.outputs());
    } else if (node instanceof Project project) {
      sameSize(node, project.expressions(), project.outputs());
    } else if (node instanceof SharedScan scan) {
      sameSize(node, scan.sources(), scan.outputs());
    } else if (node instanceof Constants constants) {
      constants.rows().forEach(row -> sameSize(node, row, constants.outputs()));
    } else if (node instanceof UnionAll union) {
      sameSize(node, union.sources(), union.inputs());
      union.sources().forEach(sources -> sameSize(node, sources, union.outputs()));
    }
    node.inputs().forEach(NodeShapes::check);
  }

  private static void sameSize(PlanNode node, List<?> first, List<?> second) {
    if (first.size() != second.size()) {
      throw new Violation(
          node, "pairs a list of " + first.size() + " with one of " + second.size());
    }
  }
}
