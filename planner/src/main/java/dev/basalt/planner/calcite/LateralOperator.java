package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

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

  /** Must come before the right side is validated, and so before the condition can be. */
  void typeOuterValues(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<SqlNode> operands = call.getOperandList();
    OuterValue.assignTypes(
        outerValues, operandTypes(validator, scope, operands.subList(1, operands.size())));
  }

  @Override
  DataType resultType(List<DataType> operands, SqlParserPos position) {
    return operands.get(0);
  }
}
