package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.With;
import java.util.HashMap;
import java.util.Map;

/** Each shared scan is in the body of its With, and reads columns of the definition. */
final class SharedScans {
  private final Map<Integer, Scope> definitions = new HashMap<>();

  private SharedScans() {}

  static void check(Plan plan) {
    new SharedScans().visit(plan.root());
  }

  private void visit(PlanNode node) {
    if (node instanceof With with) {
      visit(with.definition());
      definitions.put(with.id(), Scope.of(with, with.definition().outputs()));
      visit(with.body());
      definitions.remove(with.id());
    } else if (node instanceof SharedScan scan) {
      Scope definition = definitions.get(scan.withId());
      if (definition == null) {
        throw new Violation(scan, "is not in the body of With " + scan.withId());
      }
      scan.sources().forEach(source -> definition.require(scan, source, null));
    } else {
      node.inputs().forEach(this::visit);
    }
  }
}
