package dev.basalt.planner;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.table.QualifiedName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the table from which each column of a query comes unchanged. */
final class ColumnOrigins {
  private final Map<Column, QualifiedName> tables = new HashMap<>();
  private final Map<Column, Column> copied = new HashMap<>();

  private ColumnOrigins() {}

  /**
   * One for each output. The plan must not be optimised yet: the optimiser drops a scan that gives
   * no rows, and swaps columns that are equal.
   */
  static List<Optional<QualifiedName>> of(Plan bound) {
    ColumnOrigins origins = new ColumnOrigins();
    origins.collect(bound.root());
    return bound.outputs().stream().map(output -> origins.tableOf(output.column())).toList();
  }

  private void collect(PlanNode node) {
    node.inputs().forEach(this::collect);
    if (node instanceof Scan scan) {
      scan.outputs().forEach(column -> tables.put(column, scan.table()));
    } else if (node instanceof Project project) {
      noteCopies(project.outputs(), project.expressions());
    } else if (node instanceof SharedScan scan) {
      noteCopies(scan.outputs(), scan.sources());
    }
  }

  private void noteCopies(List<Column> outputs, List<? extends Expr> values) {
    for (int i = 0; i < outputs.size(); i++) {
      if (values.get(i) instanceof Column source && !source.equals(outputs.get(i))) {
        copied.put(outputs.get(i), source);
      }
    }
  }

  private Optional<QualifiedName> tableOf(Column column) {
    Column source = copied.get(column);
    return source == null ? Optional.ofNullable(tables.get(column)) : tableOf(source);
  }
}
