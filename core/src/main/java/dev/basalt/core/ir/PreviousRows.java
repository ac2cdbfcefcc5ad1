package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The last round's rows of an enclosing {@link Recursion}: an output for each of its own, in order.
 */
public record PreviousRows(int id, int recursionId, List<Column> outputs) implements PlanNode {
  public PreviousRows {
    outputs = List.copyOf(outputs);
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of();
  }

  @Override
  public List<Expr> expressions() {
    return List.of();
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return this;
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return this;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.previousRows(this);
  }
}
