package dev.basalt.planner;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.With;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;

/** Turns the bound plan of {@code SELECT ... FROM table WHERE ...} into one for those rows' ids. */
final class RowIds {
  private RowIds() {}

  static Plan of(Plan rows, IdSource ids) {
    Column rowId = ids.column("row_id", DataType.BIGINT);
    return new Plan(
        carry(rows.root(), rowId),
        List.of(new Plan.Output(rowId.name(), rowId, false)),
        rows.parameters());
  }

  /** Subqueries are the right inputs of joins, so the table is at the end of the left edge. */
  private static PlanNode carry(PlanNode node, Column rowId) {
    if (node instanceof Scan scan) {
      return new Scan(
          scan.id(), scan.table(), plus(scan.ordinals(), Scan.ROW_ID), plus(scan.outputs(), rowId));
    }
    if (node instanceof Project project) {
      return new Project(
          project.id(),
          carry(project.input(), rowId),
          plus(project.outputs(), rowId),
          plus(project.expressions(), rowId));
    }
    if (!(node instanceof Filter || node instanceof Join || node instanceof With)) {
      throw new IllegalArgumentException(
          "Row ids cannot pass a " + node.getClass().getSimpleName());
    }
    List<PlanNode> inputs = new ArrayList<>(node.inputs());
    int edge = node instanceof With ? 1 : 0;
    inputs.set(edge, carry(inputs.get(edge), rowId));
    return node.withInputs(inputs);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
