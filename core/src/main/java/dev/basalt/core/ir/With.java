package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The rows of the body, in which any number of {@link SharedScan}s read the definition, evaluated
 * once.
 */
public record With(int id, String name, PlanNode definition, PlanNode body) implements PlanNode {
  @Override
  public List<PlanNode> inputs() {
    return List.of(definition, body);
  }

  @Override
  public List<Column> outputs() {
    return body.outputs();
  }

  @Override
  public List<Expr> expressions() {
    return List.of();
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new With(id, name, inputs.get(0), inputs.get(1));
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return this;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.with(this);
  }
}
