package dev.basalt.core.ir.check;

import dev.basalt.core.ir.PlanNode;

/** Ends a checker's walk at the first fault. */
final class Violation extends RuntimeException {
  Violation(String problem) {
    super(problem, null, false, false);
  }

  Violation(PlanNode node, String problem) {
    this(node.getClass().getSimpleName() + " " + node.id() + " " + problem);
  }
}
