package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.type.DataType;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns that are visible somewhere, each with the type that it was defined with. */
final class Scope {
  private final Map<Column, DataType> types = new HashMap<>();

  static Scope of(PlanNode node, List<Column> columns) {
    Scope scope = new Scope();
    scope.add(node, columns);
    return scope;
  }

  void add(PlanNode node, Collection<Column> columns) {
    for (Column column : columns) {
      if (types.put(column, column.type()) != null) {
        throw new Violation(node, "has " + column + " twice among its outputs");
      }
    }
  }

  void remove(Collection<Column> columns) {
    columns.forEach(types::remove);
  }

  Set<Column> columns() {
    return types.keySet();
  }

  /** Requires every column of the expression to be here, or in the outer scope if there is one. */
  void require(PlanNode node, Expr expr, @Nullable Scope outer) {
    if (expr instanceof Column column) {
      DataType type = types.get(column);
      if (type == null && outer != null) {
        type = outer.types.get(column);
      }
      if (type == null) {
        throw new Violation(node, "reads " + column + ", which its input does not give");
      }
      if (!type.equals(column.type())) {
        throw new Violation(node, "reads " + column + " as " + column.type() + ", not " + type);
      }
    }
    for (Expr operand : expr.operands()) {
      require(node, operand, outer);
    }
  }
}
