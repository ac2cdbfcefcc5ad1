package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Measures;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Uniqueness;
import dev.basalt.planner.optimizer.simplify.Simplifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The order of a node's rows, as sort keys among its outputs. Decorrelation mixes the rows of many
 * outer values, so whatever relied on their order must be told it.
 *
 * @param node the same rows, perhaps with more columns
 * @param keys none if the order is not one that a query could rely on
 */
record InputOrder(PlanNode node, List<Sort.Key> keys) {
  // These see only the sequence of rows, so that giving them an order makes no rows cease to tie.
  private static final Set<String> BLIND_TO_TIES = Set.of("row_number", "ntile", "lag", "lead");

  /** Gives the input's order to each measure that follows it. */
  static Aggregate state(Aggregate aggregate, Context context) {
    if (aggregate.measures().stream().noneMatch(InputOrder::follows)) {
      return aggregate;
    }
    InputOrder order = of(aggregate.input(), context);
    List<Column> columns = order.keys.stream().map(Sort.Key::column).toList();
    List<Aggregate.Measure> measures = new ArrayList<>();
    for (Aggregate.Measure measure : aggregate.measures()) {
      boolean ordered =
          follows(measure) && (!measure.distinct() || measure.arguments().containsAll(columns));
      measures.add(
          new Aggregate.Measure(
              measure.output(),
              measure.function(),
              measure.arguments(),
              measure.distinct(),
              measure.filter(),
              ordered ? order.keys : measure.order()));
    }
    return new Aggregate(aggregate.id(), order.node, aggregate.keys(), measures);
  }

  /** Gives the input's order to a window that numbers or shifts rows, and has no order. */
  static Window state(Window window, Context context) {
    if (!window.order().isEmpty()
        || !Measures.of(window).stream()
            .allMatch(measure -> BLIND_TO_TIES.contains(measure.function()))) {
      return window;
    }
    InputOrder order = of(window.input(), context);
    return new Window(window.id(), order.node, window.partitionKeys(), order.keys, window.calls());
  }

  private static boolean follows(Aggregate.Measure measure) {
    return measure.order().isEmpty() && Measures.declaration(measure).followsInputOrder();
  }

  static InputOrder of(PlanNode node, Context context) {
    if (node instanceof Sort sort) {
      List<Sort.Key> keys = new ArrayList<>(sort.keys());
      keys.removeIf(key -> !context.outputs(sort).contains(key.column()));
      return new InputOrder(node, keys);
    }
    if (node instanceof Project project) {
      InputOrder input = of(project.input(), context);
      Map<Column, Expr> values = Nodes.pair(project.outputs(), project.expressions());
      input.keys.forEach(key -> values.put(key.column(), key.column()));
      return new InputOrder(context.project(input.node, values), input.keys);
    }
    if (node instanceof Unnest unnest) {
      return ofElements(unnest, context);
    }
    if (node instanceof Constants constants && constants.rows().size() > 1) {
      return ofRows(constants, context);
    }
    if (node instanceof Series series && Simplifier.value(series.step()) instanceof Literal step) {
      boolean descending = step.value() instanceof Long stride && stride < 0;
      return new InputOrder(node, List.of(new Sort.Key(series.output(), descending, false)));
    }
    if (node instanceof Filter || node instanceof Limit || node instanceof With) {
      List<PlanNode> inputs = new ArrayList<>(node.inputs());
      InputOrder last = of(inputs.get(inputs.size() - 1), context);
      inputs.set(inputs.size() - 1, last.node);
      return new InputOrder(node.withInputs(inputs), last.keys);
    }
    return new InputOrder(node, List.of());
  }

  private static InputOrder ofElements(Unnest unnest, Context context) {
    InputOrder input = of(unnest.input(), context);
    if (input.keys.isEmpty() && !Uniqueness.atMostOneRow(unnest.input(), context)) {
      return new InputOrder(unnest, List.of());
    }
    Column position = Objects.requireNonNullElseGet(unnest.ordinality(), () -> position(context));
    return new InputOrder(
        new Unnest(unnest.id(), input.node, unnest.lists(), unnest.elements(), position),
        Expressions.concat(input.keys, ascending(position)));
  }

  private static InputOrder ofRows(Constants constants, Context context) {
    List<List<Expr>> rows = new ArrayList<>();
    for (List<Expr> row : constants.rows()) {
      rows.add(Expressions.concat(row, List.of(Literal.bigint(rows.size()))));
    }
    Column position = position(context);
    List<Column> outputs = Expressions.concat(constants.outputs(), List.of(position));
    return new InputOrder(new Constants(constants.id(), outputs, rows), ascending(position));
  }

  private static Column position(Context context) {
    return context.column("position", DataType.BIGINT);
  }

  private static List<Sort.Key> ascending(Column column) {
    return List.of(new Sort.Key(column, false, false));
  }
}
