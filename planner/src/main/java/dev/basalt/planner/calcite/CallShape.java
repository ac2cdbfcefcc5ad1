package dev.basalt.planner.calcite;

import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.scalar.AnalyticCall;
import java.util.List;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * An aggregate or window function's call apart from its operands, which are its arguments, then its
 * filter, and then its sort keys.
 *
 * @param head binds the arguments, and holds those that are constant
 * @param arguments how many of the operands are arguments
 */
public record CallShape(
    ScalarOperator head, int arguments, boolean distinct, boolean filtered, List<Direction> order) {
  /** How one key is sorted. */
  public record Direction(boolean descending, boolean nullsFirst) {}

  public AnalyticFunction function() {
    return ((AnalyticCall) head.scalar()).declaration();
  }

  public int operandCount() {
    return arguments + (filtered ? 1 : 0) + order.size();
  }

  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return head.resultType(List.copyOf(operands.subList(0, arguments)), position);
  }
}
