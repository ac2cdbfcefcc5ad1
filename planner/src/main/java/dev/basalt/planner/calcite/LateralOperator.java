package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * The condition of a join whose right side reads its left. The operands are the real condition,
 * then the outer values.
 */
public final class LateralOperator extends CoreOperator {
  private final List<OuterValue> outerValues;

  public LateralOperator(String name, List<OuterValue> outerValues) {
    super(name);
    this.outerValues = outerValues;
  }

  public List<OuterValue> outerValues() {
    return outerValues;
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return operands.get(0);
  }
}
