package dev.basalt.planner.calcite;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Source;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/** One of core's aggregate functions, or AVG, which is later written in terms of them. */
public final class AggregateOperator extends SqlAggFunction {
  public static final String AVERAGE = "avg";

  private final Source source;

  public AggregateOperator(String name, Source source) {
    super(
        name,
        null,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        null,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.FORBIDDEN);
    this.source = source;
  }

  public static boolean exists(String name) {
    return Aggregates.exists(name);
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return inferReturnType(new SqlCallBinding(validator, scope, call));
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding call) {
    List<DataType> arguments = call.collectOperandTypes().stream().map(CoreType::of).toList();
    SqlParserPos position =
        call instanceof SqlCallBinding written
            ? written.getCall().getParserPosition()
            : SqlParserPos.ZERO;
    return CoreTypeFactory.wrap(
        call.getTypeFactory(), source.at(position, () -> resultType(arguments)));
  }

  private DataType resultType(List<DataType> arguments) {
    return Aggregates.bind(getName(), arguments.stream().<Expr>map(Literal::nullOf).toList())
        .type();
  }
}
