package dev.basalt.core.ir;

import dev.basalt.core.table.QualifiedName;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads a table: each of the outputs is the table's column at the ordinal beside it. */
public record Scan(int id, QualifiedName table, List<Integer> ordinals, List<Column> outputs)
    implements PlanNode {
  /** The ordinal of a BIGINT that identifies the row within the snapshot. */
  public static final int ROW_ID = -1;

  public Scan {
    ordinals = List.copyOf(ordinals);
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
    return visitor.scan(this);
  }
}
