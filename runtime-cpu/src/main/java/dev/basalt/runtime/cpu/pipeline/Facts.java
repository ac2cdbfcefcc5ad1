package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What this execution's statistics prove about a flow's columns.
 *
 * @param clustered columns with many values and no NULL, whose equal values are adjacent in the
 *     flow's order
 */
public record Facts(Set<Column> notNull, Set<Column> clustered) {
  public static final Facts NONE = new Facts(Set.of(), Set.of());

  /** The facts about outputs that are each computed by the expression beside it. */
  public Facts project(List<Column> outputs, List<? extends Expr> expressions) {
    Facts projected = new Facts(new HashSet<>(), new HashSet<>());
    for (int i = 0; i < outputs.size(); i++) {
      if (expressions.get(i) instanceof Column source) {
        if (notNull.contains(source)) {
          projected.notNull.add(outputs.get(i));
        }
        if (clustered.contains(source)) {
          projected.clustered.add(outputs.get(i));
        }
      }
    }
    return projected;
  }
}
