package dev.basalt.planner.calcite;

import dev.basalt.core.ir.Frame;
import dev.basalt.core.type.DataType;
import java.util.List;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * A call with OVER, which to Calcite is a scalar. The operands are the call's own, then the
 * partition keys, the sort keys and the frame's offsets.
 */
public final class WindowOperator extends CoreOperator {
  /** All but the operands. The frame's bounds lack their offsets. */
  public record Shape(
      CallShape call,
      boolean ignoreNulls,
      int partitionKeys,
      List<CallShape.Direction> order,
      Frame frame) {}

  private final Shape shape;

  public WindowOperator(String name, Shape shape) {
    super(name);
    this.shape = shape;
  }

  public Shape shape() {
    return shape;
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return shape.call().resultType(operands, position);
  }
}
