package dev.basalt.core.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One row for each distinct value of the keys, which pass through. With no keys, exactly one row.
 */
public record Aggregate(int id, PlanNode input, List<Column> keys, List<Measure> measures)
    implements PlanNode {
  /**
   * A declared aggregate function over the group's rows for which the filter is true, in the given
   * order.
   */
  public record Measure(
      Column output,
      String function,
      List<Expr> arguments,
      boolean distinct,
      Expr filter,
      List<Sort.Key> order) {
    public Measure {
      arguments = List.copyOf(arguments);
      order = List.copyOf(order);
    }

    /** A measure that takes its rows in any order. */
    public Measure(
        Column output, String function, List<Expr> arguments, boolean distinct, Expr filter) {
      this(output, function, arguments, distinct, filter, List.of());
    }

    public List<Expr> expressions() {
      List<Expr> expressions = new ArrayList<>(arguments);
      expressions.add(filter);
      order.forEach(key -> expressions.add(key.column()));
      return expressions;
    }

    public Measure withExpressions(UnaryOperator<Expr> rewrite) {
      return new Measure(
          output,
          function,
          Exprs.map(arguments, rewrite),
          distinct,
          rewrite.apply(filter),
          Exprs.map(order, key -> key.rewritten(rewrite)));
    }
  }

  public Aggregate {
    keys = List.copyOf(keys);
    measures = List.copyOf(measures);
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(input);
  }

  @Override
  public List<Column> outputs() {
    List<Column> outputs = new ArrayList<>(keys);
    measures.forEach(measure -> outputs.add(measure.output()));
    return outputs;
  }

  @Override
  public List<Expr> expressions() {
    List<Expr> expressions = new ArrayList<>(keys);
    measures.forEach(measure -> expressions.addAll(measure.expressions()));
    return expressions;
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Aggregate(id, inputs.get(0), keys, measures);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Aggregate(
        id,
        input,
        Exprs.map(keys, key -> (Column) rewrite.apply(key)),
        Exprs.map(measures, measure -> measure.withExpressions(rewrite)));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.aggregate(this);
  }
}
