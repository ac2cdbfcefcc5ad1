package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/** Orders the rows. Under a {@link Limit} it is a top-N. */
public record Sort(int id, PlanNode input, List<Key> keys) implements PlanNode {
  /** One column of the order. */
  public record Key(Column column, boolean descending, boolean nullsFirst) {
    Key rewritten(UnaryOperator<Expr> rewrite) {
      return new Key((Column) rewrite.apply(column), descending, nullsFirst);
    }
  }

  public Sort {
    keys = List.copyOf(keys);
  }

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
    return Exprs.<Key, Expr>map(keys, Key::column);
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Sort(id, inputs.get(0), keys);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Sort(id, input, Exprs.map(keys, key -> key.rewritten(rewrite)));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.sort(this);
  }
}
