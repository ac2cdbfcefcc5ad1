package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Reads the definition of an enclosing {@link With}: each output is the source column beside it.
 */
public record SharedScan(int id, int withId, List<Column> sources, List<Column> outputs)
    implements PlanNode {
  public SharedScan {
    sources = List.copyOf(sources);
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
    return visitor.sharedScan(this);
  }
}
