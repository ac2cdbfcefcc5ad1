package dev.basalt.planner.calcite;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** Puts a {@link RowSource} in a FROM clause, as a table function with no arguments. */
public final class SourceOperator extends SqlSpecialOperator implements SqlTableFunction {
  private final RowSource rows;
  private final List<String> fields;

  public SourceOperator(String name, RowSource rows, List<String> fields) {
    super(name, SqlKind.OTHER_FUNCTION);
    this.rows = rows;
    this.fields = fields;
  }

  public RowSource rows() {
    return rows;
  }

  @Override
  public SqlSyntax getSyntax() {
    return SqlSyntax.FUNCTION;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return validator.getTypeFactory().createSqlType(SqlTypeName.CURSOR);
  }

  @Override
  public SqlReturnTypeInference getRowTypeInference() {
    return call -> CoreTypeFactory.row(call.getTypeFactory(), rows.types(), fields);
  }
}
