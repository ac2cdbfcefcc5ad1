package dev.basalt.core.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Adds to each row the value of each call over the rows that share its partition keys, taken in the
 * given order. The rows come out in no particular order.
 */
public record Window(
    int id, PlanNode input, List<Column> partitionKeys, List<Sort.Key> order, List<Call> calls)
    implements PlanNode {
  /**
   * A window function, or an aggregate over each row's frame.
   *
   * @param measure the function, its arguments and its output column
   */
  public record Call(Aggregate.Measure measure, boolean ignoreNulls, Frame frame) {}

  public Window {
    partitionKeys = List.copyOf(partitionKeys);
    order = List.copyOf(order);
    calls = List.copyOf(calls);
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(input);
  }

  @Override
  public List<Column> outputs() {
    List<Column> outputs = new ArrayList<>(input.outputs());
    calls.forEach(call -> outputs.add(call.measure().output()));
    return outputs;
  }

  @Override
  public List<Expr> expressions() {
    List<Expr> expressions = new ArrayList<>(partitionKeys);
    order.forEach(key -> expressions.add(key.column()));
    for (Call call : calls) {
      expressions.addAll(call.measure().expressions());
      expressions.addAll(call.frame().offsets());
    }
    return expressions;
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Window(id, inputs.get(0), partitionKeys, order, calls);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Window(
        id,
        input,
        Exprs.map(partitionKeys, key -> (Column) rewrite.apply(key)),
        Exprs.map(order, key -> key.rewritten(rewrite)),
        Exprs.map(
            calls,
            call ->
                new Call(
                    call.measure().withExpressions(rewrite),
                    call.ignoreNulls(),
                    call.frame().withOffsets(rewrite))));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.window(this);
  }
}
