package dev.basalt.planner.translate;

import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.scalar.AnalyticCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the nodes that several translators need. */
final class PlanBuilder {
  private final IdSource ids;

  PlanBuilder(IdSource ids) {
    this.ids = ids;
  }

  /** Computes the values. One that is a column of the input passes through. */
  Translated project(PlanNode input, List<? extends Expr> values) {
    Map<Column, Expr> definitions = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    for (Expr value : values) {
      Column column = value instanceof Column same ? same : ids.column("value", value.type());
      definitions.put(column, value);
      columns.add(column);
    }
    return new Translated(project(input, definitions), columns);
  }

  /** The input itself, if the definitions only repeat its columns. */
  PlanNode project(PlanNode input, Map<Column, Expr> definitions) {
    List<Column> outputs = List.copyOf(definitions.keySet());
    return outputs.equals(input.outputs())
        ? input
        : new Project(ids.nextId(), input, outputs, List.copyOf(definitions.values()));
  }

  /** The input's columns and then the defined ones. */
  PlanNode extend(PlanNode input, Map<Column, Expr> added) {
    Map<Column, Expr> definitions = new LinkedHashMap<>();
    input.outputs().forEach(column -> definitions.put(column, column));
    definitions.putAll(added);
    return project(input, definitions);
  }

  Translated concatenate(List<Translated> inputs) {
    List<Column> outputs = copies(inputs.get(0).columns());
    return new Translated(
        new UnionAll(
            ids.nextId(),
            inputs.stream().map(Translated::node).toList(),
            inputs.stream().map(Translated::columns).toList(),
            outputs),
        outputs);
  }

  /** New columns with the same names and types. */
  List<Column> copies(List<Column> columns) {
    return columns.stream().map(column -> ids.column(column.name(), column.type())).toList();
  }

  Aggregate.Measure measure(
      String function, List<Expr> arguments, Expr filter, List<Sort.Key> order) {
    Expr.Call call = (Expr.Call) new AnalyticCall(function).build(arguments);
    return new Aggregate.Measure(
        ids.column(function, call.type()), call.function(), call.operands(), false, filter, order);
  }

  static List<Expr> nulls(List<Column> columns) {
    return columns.stream().<Expr>map(column -> Literal.nullOf(column.type())).toList();
  }

  static Expr cast(Expr value, DataType type) {
    return value.type().equals(type) ? value : Casts.explicit(value, type, false);
  }
}
