package dev.basalt.planner.calcite;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.type.DataType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;

/**
 * The types of resolved expressions, on demand and before their query is validated. Some names
 * depend on a type, as a struct's fields do, and a subquery needs those of its outer values.
 */
public final class EarlyTypes {
  private final Map<String, SqlNode> items = new HashMap<>();
  private final IdentityHashMap<SqlNode, DataType> known = new IdentityHashMap<>();

  /** Notes the query or row source behind a FROM item's unique name. */
  public void define(String name, SqlNode item) {
    items.put(name, item);
  }

  public DataType of(SqlNode expression) {
    DataType type = known.get(expression);
    if (type == null) {
      type = derive(expression);
      known.put(expression, type);
    }
    return type;
  }

  private DataType derive(SqlNode expression) {
    if (expression instanceof SqlIdentifier column) {
      SqlNode item = requireNonNull(items.get(column.names.get(0)));
      return ofColumn(item, FieldNames.ordinal(column.names.get(1)));
    }
    SqlCall call = (SqlCall) expression;
    List<DataType> operands = call.getOperandList().stream().map(this::of).toList();
    return call.getOperator() instanceof AggregateOperator aggregate
        ? aggregate.resultType(operands, call.getParserPosition())
        : ((CoreOperator) call.getOperator()).resultType(operands, call.getParserPosition());
  }

  public DataType ofColumn(SqlNode query, int column) {
    if (query instanceof SqlSelect select) {
      return of(SqlUtil.stripAs(select.getSelectList().get(column)));
    }
    SqlCall call = (SqlCall) query;
    if (call.getOperator() instanceof SetOperator operator) {
      List<DataType> types =
          call.getOperandList().stream().map(input -> ofColumn(input, column)).toList();
      return operator.columnType(column, types, call.getParserPosition());
    }

    return ((SourceOperator) call.getOperator()).rows().types().get(column);
  }
}
