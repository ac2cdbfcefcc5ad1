package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Window;
import dev.basalt.planner.optimizer.analysis.Context;
import java.util.List;

/** Numbers rows with a window. */
final class RowNumbers {
  private RowNumbers() {}

  static Window add(
      PlanNode input,
      Column number,
      List<Column> partitionKeys,
      List<Sort.Key> order,
      Context context) {
    Aggregate.Measure measure =
        new Aggregate.Measure(number, "row_number", List.of(), false, Literal.TRUE);
    return new Window(
        context.nextId(),
        input,
        partitionKeys,
        order,
        List.of(new Window.Call(measure, false, Frame.DEFAULT)));
  }
}
