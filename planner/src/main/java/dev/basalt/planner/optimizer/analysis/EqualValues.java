package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;

/**
 * Values that are equal and can yet be told apart, as 0.0 and -0.0 can, or a month and 30 days.
 * Grouping treats them as one, so one may stand for another only where it is merely compared.
 */
public final class EqualValues {
  private EqualValues() {}

  /** Whether the expression could give two results for equal values of the columns. */
  public static boolean canTellApart(Expr expr, ColumnSet columns) {
    if (expr instanceof Column column) {
      return columns.contains(column) && canDiffer(column.type());
    }
    boolean compares =
        expr instanceof Expr.Compare || expr instanceof Expr.InList || expr instanceof Expr.IsNull;
    for (Expr operand : expr.operands()) {
      if (!(compares && operand instanceof Column) && canTellApart(operand, columns)) {
        return true;
      }
    }
    return false;
  }

  private static boolean canDiffer(DataType type) {
    return type.contains(TypeKind.DOUBLE)
        || type.contains(TypeKind.REAL)
        || type.contains(TypeKind.INTERVAL);
  }
}
