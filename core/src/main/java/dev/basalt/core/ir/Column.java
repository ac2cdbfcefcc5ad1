package dev.basalt.core.ir;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a plan, and the expression that reads it. One node defines it, and its id is unique
 * in the plan, so rewrites can move nodes without renumbering. The name is only for people.
 */
public record Column(int id, String name, DataType type) implements Expr {
  @Override
  public List<Expr> operands() {
    return List.of();
  }

  @Override
  public Expr withOperands(List<Expr> operands) {
    return this;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.column(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && column.id == id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return name + "#" + id;
  }
}
