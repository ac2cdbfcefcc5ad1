package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/** SQL's VALUES: any number of rows, of expressions that read no input. There may be no columns. */
public record Constants(int id, List<Column> outputs, List<List<Expr>> rows) implements PlanNode {
  public Constants {
    outputs = List.copyOf(outputs);
    rows = List.copyOf(Exprs.<List<Expr>, List<Expr>>map(rows, List::copyOf));
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of();
  }

  @Override
  public List<Expr> expressions() {
    return rows.stream().flatMap(List::stream).toList();
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return this;
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Constants(id, outputs, Exprs.map(rows, row -> Exprs.map(row, rewrite)));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.constants(this);
  }
}
