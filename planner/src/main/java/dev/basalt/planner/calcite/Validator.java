package dev.basalt.planner.calcite;

import static org.apache.calcite.util.Static.RESOURCE;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.planner.parser.Source;
import java.util.List;
import java.util.Map;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.Resources;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlPostfixOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.sql.validate.SqlValidatorException;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * Calcite's validator, for queries whose names are resolved: it derives types and checks grouping.
 */
final class Validator extends SqlValidatorImpl {
  private static final Config CONFIG =
      Config.DEFAULT
          .withTypeCoercionEnabled(false)
          .withCallRewrite(false)
          .withDefaultNullCollation(NullCollation.HIGH)
          .withEmbeddedQuery(true);

  private final Source source;
  private final Cancellation cancellation;

  Validator(
      SqlValidatorCatalogReader catalog,
      RelDataTypeFactory types,
      Source source,
      Cancellation cancellation) {
    super(SqlOperatorTables.of(), catalog, types, CONFIG);
    this.source = source;
    this.cancellation = cancellation;
  }

  Source source() {
    return source;
  }

  @Override
  protected void validateSelect(SqlSelect select, RelDataType target) {
    cancellation.check();

    super.validateSelect(select, target);
  }

  /** Validates the keys without their directions, which Calcite would look up as functions. */
  @Override
  protected void validateOrderList(SqlSelect select) {
    SqlNodeList keys = select.getOrderList();
    if (keys == null) {
      return;
    }
    List<SqlNode> values = keys.stream().map(Validator::withoutDirection).toList();
    select.setOrderBy(new SqlNodeList(values, keys.getParserPosition()));
    super.validateOrderList(select);
    select.setOrderBy(keys);
  }

  private static SqlNode withoutDirection(SqlNode key) {
    return key instanceof SqlCall call && call.getOperator() instanceof SqlPostfixOperator
        ? withoutDirection(call.operand(0))
        : key;
  }

  /** A query that aggregates has been given a GROUP BY. Calcite would search it for each item. */
  @Override
  public boolean isAggregate(SqlSelect select) {
    return select.getGroup() != null;
  }

  /** Every name is in full already, and Calcite would walk each expression many times over. */
  @Override
  public SqlNode expand(SqlNode expression, SqlValidatorScope scope) {
    return expression;
  }

  @Override
  public SqlNode expandSelectExpr(
      SqlNode expression, SelectScope scope, SqlSelect select, Map<String, SqlNode> expansions) {
    return expression;
  }

  @Override
  public SqlNode expandOrderExpr(SqlSelect select, SqlNode expression) {
    return expression;
  }

  /** NULLs and parameters are inside operators, and get their types from core. */
  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {}

  /** No table demands a filter. */
  @Override
  protected void validateMustFilterRequirements(SqlSelect select, SelectNamespace namespace) {}

  @Override
  public CalciteContextException newValidationError(
      SqlNode node, Resources.ExInst<SqlValidatorException> error) {
    SqlParserPos position = node.getParserPosition();
    if (is(error, RESOURCE.notGroupExpr(""))) {
      String column = node instanceof SqlIdentifier name ? name.names.get(1) : "";
      throw source.error(
          ErrorCode.GROUPING_ERROR,
          position,
          "Column "
              + Source.quote(FieldNames.shown(column, column))
              + " must be in GROUP BY or inside an aggregate function");
    }
    if (is(error, RESOURCE.nestedAggIllegal()) || is(error, RESOURCE.aggregateInFilterIllegal())) {
      throw source.error(
          ErrorCode.GROUPING_ERROR,
          position,
          "An aggregate function cannot hold another. Compute the inner one in a subquery");
    }
    if (is(error, RESOURCE.aggregateIllegalInClause(""))) {
      throw source.error(
          ErrorCode.GROUPING_ERROR,
          position,
          "An aggregate function cannot be in WHERE, ON or GROUP BY. Use HAVING or a subquery");
    }
    return super.newValidationError(node, error);
  }

  private static boolean is(Resources.Inst error, Resources.Inst kind) {
    return error.raw().equals(kind.raw());
  }
}
