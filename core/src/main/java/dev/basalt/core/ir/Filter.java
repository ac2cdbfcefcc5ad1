package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/** Keeps the rows for which the predicate is true. */
public record Filter(int id, PlanNode input, Expr predicate) implements PlanNode {
  @Override
  public List<PlanNode> inputs() {
    return List.of(input);
  }

  @Override
  public List<Column> outputs() {
    return input.outputs();
  }

  @Override
  public List<Expr> expressions() {
    return List.of(predicate);
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Filter(id, inputs.get(0), predicate);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Filter(id, input, rewrite.apply(predicate));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.filter(this);
  }
}
