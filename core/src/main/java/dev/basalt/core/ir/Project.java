package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Computes each output from the expression beside it. A column that is its own expression passes
 * through.
 */
public record Project(int id, PlanNode input, List<Column> outputs, List<Expr> expressions)
    implements PlanNode {
  public Project {
    outputs = List.copyOf(outputs);
    expressions = List.copyOf(expressions);
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(input);
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Project(id, inputs.get(0), outputs, expressions);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Project(id, input, outputs, Exprs.map(expressions, rewrite));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.project(this);
  }
}
