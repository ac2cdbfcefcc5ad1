package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Skips {@code offset} rows and keeps {@code count}: BIGINTs that read no input, and are NULL when
 * absent.
 */
public record Limit(int id, PlanNode input, Expr count, Expr offset) implements PlanNode {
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
    return List.of(count, offset);
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Limit(id, inputs.get(0), count, offset);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Limit(id, input, rewrite.apply(count), rewrite.apply(offset));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.limit(this);
  }
}
