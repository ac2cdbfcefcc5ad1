package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.type.DataType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Previous rows are read only in the step of their recursion, and have its columns' types. */
final class Recursions {
  private final Map<Integer, Recursion> enclosing = new HashMap<>();

  private Recursions() {}

  static void check(Plan plan) {
    new Recursions().visit(plan.root());
  }

  private void visit(PlanNode node) {
    if (node instanceof Recursion recursion) {
      visit(recursion.anchor());
      enclosing.put(recursion.id(), recursion);
      visit(recursion.step());
      enclosing.remove(recursion.id());
    } else if (node instanceof PreviousRows previous) {
      Recursion recursion = enclosing.get(previous.recursionId());
      if (recursion == null) {
        throw new Violation(node, "is not in the step of Recursion " + previous.recursionId());
      }
      List<DataType> given = Exprs.types(recursion.outputs());
      List<DataType> read = Exprs.types(previous.outputs());
      if (!given.equals(read)) {
        throw new Violation(node, "reads " + given + " as " + read);
      }
    } else {
      node.inputs().forEach(this::visit);
    }
  }
}
