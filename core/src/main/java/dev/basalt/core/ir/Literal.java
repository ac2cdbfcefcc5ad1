package dev.basalt.core.ir;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constant, as one of the objects that {@link dev.basalt.core.vector.Values} lists. */
public record Literal(DataType type, @Nullable Object value) implements Expr {
  public static final Literal TRUE = new Literal(DataType.BOOLEAN, true);
  public static final Literal FALSE = new Literal(DataType.BOOLEAN, false);

  public static Literal nullOf(DataType type) {
    return new Literal(type, null);
  }

  public static Literal bigint(long value) {
    return new Literal(DataType.BIGINT, value);
  }

  public static Literal text(String value) {
    return new Literal(DataType.VARCHAR, value);
  }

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
    return visitor.literal(this);
  }
}
