package dev.basalt.planner.calcite;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * What a subquery reads from an enclosing query. To the subquery it is a constant, and the
 * enclosing query passes it in as an ordinary operand. That stands in for Calcite's correlation
 * variables, which lose their place under grouping, in joins and across levels.
 */
public final class OuterValue extends CoreOperator {
  private @Nullable DataType type;

  public OuterValue(String name) {
    super(name);
  }

  static void assignTypes(List<OuterValue> values, List<DataType> types) {
    for (int i = 0; i < values.size(); i++) {
      values.get(i).type = types.get(i);
    }
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return requireNonNull(type, "the enclosing query has not been validated");
  }
}
