package dev.basalt.planner.translate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Sort;
import java.util.ArrayList;
import java.util.List;

/** A query's rows, and the keys that they are sorted by, which are among the node's outputs. */
record SortedRows(PlanNode node, List<Sort.Key> order) {
  /** Carries the keys of the query's ORDER BY, if it has one, up through its last projection. */
  static SortedRows of(PlanNode node) {
    if (node instanceof Sort sort) {
      return new SortedRows(sort, sort.keys());
    }
    if (node instanceof Limit limit) {
      SortedRows input = of(limit.input());
      return new SortedRows(limit.withInputs(List.of(input.node())), input.order());
    }
    if (!(node instanceof Project project)) {
      return new SortedRows(node, List.of());
    }
    SortedRows input = of(project.input());
    List<Column> outputs = new ArrayList<>(project.outputs());
    List<Expr> expressions = new ArrayList<>(project.expressions());
    for (Sort.Key key : input.order()) {
      if (!outputs.contains(key.column())) {
        outputs.add(key.column());
        expressions.add(key.column());
      }
    }
    return new SortedRows(
        new Project(project.id(), input.node(), outputs, expressions), input.order());
  }
}
