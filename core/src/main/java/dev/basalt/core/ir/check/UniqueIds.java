package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import java.util.HashSet;
import java.util.Set;

/** No two nodes share an id, and no column is defined twice. */
final class UniqueIds {
  private final Set<Integer> nodes = new HashSet<>();
  private final Set<Column> columns = new HashSet<>();

  private UniqueIds() {}

  static void check(Plan plan) {
    new UniqueIds().visit(plan.root());
  }

  private void visit(PlanNode node) {
    if (!nodes.add(node.id())) {
      throw new Violation(node, "has the id of another node");
    }
    node.inputs().forEach(this::visit);
    for (Column column : Definitions.of(node)) {
      if (!columns.add(column)) {
        throw new Violation(node, "defines " + column + " a second time");
      }
    }
  }
}
