package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * An operator whose meaning Calcite does not know. Calcite takes two calls to be the same when
 * their operators' names and their operands are, so a name must stand for one meaning.
 */
public abstract class CoreOperator extends SqlOperator {
  CoreOperator(String name) {
    super(name, SqlKind.OTHER, MDX_PRECEDENCE, true, null, null, null);
  }

  abstract DataType resultType(List<DataType> operands, SqlParserPos position);

  public SqlNode call(List<SqlNode> operands, SqlParserPos position) {
    return new SqlBasicCall(this, operands, position);
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<DataType> operands = operandTypes(validator, scope, call.getOperandList());
    return CoreTypeFactory.wrap(
        validator.getTypeFactory(), resultType(operands, call.getParserPosition()));
  }

  private static List<DataType> operandTypes(
      SqlValidator validator, SqlValidatorScope scope, List<SqlNode> operands) {
    List<DataType> types = new ArrayList<>(operands.size());
    for (SqlNode operand : operands) {
      types.add(CoreType.of(validator.deriveType(scope, operand)));
    }
    return types;
  }
}
