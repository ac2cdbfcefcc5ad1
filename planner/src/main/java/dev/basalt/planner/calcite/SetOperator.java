package dev.basalt.planner.calcite;

import dev.basalt.core.function.Coercion;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Source;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/** UNION, INTERSECT or EXCEPT, of any number of queries from left to right, with core's types. */
public final class SetOperator extends SqlSetOperator {
  private final List<List<@Nullable Literal>> constants;
  private final Source source;

  /**
   * The constants say, for each query and column, which literal it is, if any: a quoted one takes
   * the type of the other queries' column.
   */
  public SetOperator(
      SqlSetOperator written, List<List<@Nullable Literal>> constants, Source source) {
    super(written.getName(), written.getKind(), written.getLeftPrec(), written.isAll());
    this.constants = constants;
    this.source = source;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<RelDataType> rows =
        call.getOperandList().stream().map(validator::getValidatedNodeType).toList();
    List<DataType> types = new ArrayList<>();
    for (int column = 0; column < rows.get(0).getFieldCount(); column++) {
      List<DataType> given = new ArrayList<>();
      for (RelDataType row : rows) {
        given.add(CoreType.of(row.getFieldList().get(column).getType()));
      }
      types.add(columnType(column, given, call.getParserPosition()));
    }
    return CoreTypeFactory.row(validator.getTypeFactory(), types, rows.get(0).getFieldNames());
  }

  /** A column's type, given its type in each query. */
  DataType columnType(int column, List<DataType> given, SqlParserPos position) {
    List<Expr> values = new ArrayList<>();
    for (int query = 0; query < given.size(); query++) {
      Literal constant = constants.get(query).get(column);
      values.add(constant != null ? constant : new Column(query, "value", given.get(query)));
    }
    return source.at(position, () -> Coercion.unify(values)).get(0).type();
  }
}
