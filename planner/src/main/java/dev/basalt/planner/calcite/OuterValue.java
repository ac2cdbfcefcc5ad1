package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * What a subquery reads from an enclosing query. To the subquery it is a constant, and the
 * enclosing query passes it in as an ordinary operand. That stands in for Calcite's correlation
 * variables, which lose their place under grouping, in joins and across levels.
 */
public final class OuterValue extends CoreOperator {
  private final Supplier<DataType> type;

  public OuterValue(String name, Supplier<DataType> type) {
    super(name);
    this.type = type;
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return type.get();
  }
}
