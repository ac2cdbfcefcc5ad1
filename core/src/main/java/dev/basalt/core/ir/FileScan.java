package dev.basalt.core.ir;

import dev.basalt.core.file.FileSource;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Reads files: each of the outputs is their column at the ordinal beside it. It runs only while the
 * files have those columns, with those names and types.
 */
public record FileScan(int id, FileSource source, List<Integer> ordinals, List<Column> outputs)
    implements PlanNode {
  public FileScan {
    ordinals = List.copyOf(ordinals);
    outputs = List.copyOf(outputs);
  }

  /** The files' column behind one of the outputs. */
  public int ordinal(Column output) {
    return ordinals.get(outputs.indexOf(output));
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
    return visitor.fileScan(this);
  }
}
