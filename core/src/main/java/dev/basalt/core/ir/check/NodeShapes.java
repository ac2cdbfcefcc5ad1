package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import java.util.List;

/**
 * Lists that stand side by side are of one length, exactly the MARK joins have a mark, and frames
 * are possible.
 */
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
    } else if (node instanceof FileScan scan) {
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
    } else if (node instanceof Recursion recursion) {
      sameSize(node, recursion.anchorSources(), recursion.outputs());
      sameSize(node, recursion.stepSources(), recursion.outputs());
    } else if (node instanceof Unnest unnest) {
      sameSize(node, unnest.lists(), unnest.elements());
      if (unnest.lists().isEmpty()) {
        throw new Violation(node, "has no list");
      }
    } else if (node instanceof Window window) {
      window.calls().forEach(call -> checkFrame(window, call.frame()));
    }
    node.inputs().forEach(NodeShapes::check);
  }

  private static void checkFrame(Window window, Frame frame) {
    for (Frame.Bound bound : List.of(frame.start(), frame.end())) {
      boolean needsOffset =
          bound.edge() == Frame.Edge.PRECEDING || bound.edge() == Frame.Edge.FOLLOWING;
      if (needsOffset == (bound.offset() == null)) {
        throw new Violation(
            window, "has " + bound.edge() + (needsOffset ? " without" : " with") + " an offset");
      }
    }
    if (frame.start().edge() == Frame.Edge.UNBOUNDED_FOLLOWING
        || frame.end().edge() == Frame.Edge.UNBOUNDED_PRECEDING) {
      throw new Violation(
          window, "has a frame from " + frame.start().edge() + " to " + frame.end().edge());
    }
    if (frame.unit() == Frame.Unit.RANGE
        && !frame.offsets().isEmpty()
        && window.order().size() != 1) {
      throw new Violation(
          window, "has a RANGE offset and " + window.order().size() + " order keys");
    }
  }

  private static void sameSize(PlanNode node, List<?> first, List<?> second) {
    if (first.size() != second.size()) {
      throw new Violation(
          node, "pairs a list of " + first.size() + " with one of " + second.size());
    }
  }
}
