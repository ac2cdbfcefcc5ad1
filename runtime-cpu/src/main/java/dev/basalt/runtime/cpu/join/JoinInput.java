package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import dev.basalt.runtime.cpu.step.FlowMaker;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One input of a join, with the keys that must be computed on it. */
final class JoinInput {
  private final PlanNode node;
  private final List<Column> columns;
  private final Map<Expr, Column> keys = new LinkedHashMap<>();
  private final Execution execution;

  JoinInput(PlanNode node, Execution execution) {
    this.node = node;
    this.columns = node.outputs();
    this.execution = execution;
  }

  List<Column> columns() {
    return columns;
  }

  /** The column that will hold the key. Every key must be asked for before the flow is. */
  Column key(Expr key) {
    return keys.computeIfAbsent(
        key, expr -> expr instanceof Column column ? column : execution.temporary(expr.type()));
  }

  /** The rows, with the keys and those of the needed columns that come from this input. */
  Flow flow(Set<Column> needed, List<JoinFilter> filters, FlowMaker maker) {
    Map<Expr, Column> outputs = new LinkedHashMap<>(keys);
    columns.stream().filter(needed::contains).forEach(column -> outputs.put(column, column));
    return maker.flow(node, List.copyOf(outputs.keySet()), List.copyOf(outputs.values()), filters);
  }
}
