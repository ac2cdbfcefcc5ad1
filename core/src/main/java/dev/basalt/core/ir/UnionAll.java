package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The rows of each input in turn. {@code sources} holds, for each input, the column behind each
 * output.
 */
public record UnionAll(
    int id, List<PlanNode> inputs, List<List<Column>> sources, List<Column> outputs)
    implements PlanNode {
  public UnionAll {
    inputs = List.copyOf(inputs);
    sources = List.copyOf(Exprs.<List<Column>, List<Column>>map(sources, List::copyOf));
    outputs = List.copyOf(outputs);
  }

  @Override
  public List<Expr> expressions() {
    return sources.stream().<Expr>flatMap(List::stream).toList();
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new UnionAll(id, inputs, sources, outputs);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new UnionAll(
        id,
        inputs,
        Exprs.map(sources, columns -> Exprs.map(columns, column -> (Column) rewrite.apply(column))),
        outputs);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.unionAll(this);
  }
}
