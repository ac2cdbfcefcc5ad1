package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/** The BIGINTs from start to stop inclusive; none if an argument is NULL. */
public record Series(int id, Expr start, Expr stop, Expr step, Column output) implements PlanNode {
  @Override
  public List<PlanNode> inputs() {
    return List.of();
  }

  @Override
  public List<Column> outputs() {
    return List.of(output);
  }

  @Override
  public List<Expr> expressions() {
    return List.of(start, stop, step);
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return this;
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Series(id, rewrite.apply(start), rewrite.apply(stop), rewrite.apply(step), output);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.series(this);
  }
}
