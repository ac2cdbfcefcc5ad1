package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** How an expression can fail, which decides how far it may move from where it was written. */
public enum Risk {
  NONE,
  /**
   * Only by overflow in plain arithmetic, or for all rows alike through a parameter. Nearly every
   * sum is of this kind, so it may still go ahead of the joins of its own query block.
   */
  OVERFLOW,
  /** On ordinary values, as a division or a cast from text does. Any earlier test may guard it. */
  INVALID_VALUE;

  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "negate");

  public static Risk of(Expr expr) {
    if (!Functions.canFail(expr)) {
      return NONE;
    }
    if (ColumnSet.of(expr).isEmpty()) {
      return Exprs.contains(expr, Expr.Parameter.class::isInstance) ? OVERFLOW : INVALID_VALUE;
    }
    List<Expr> safeOperands = new ArrayList<>();
    for (Expr operand : expr.operands()) {
      Risk risk = of(operand);
      if (risk == INVALID_VALUE) {
        return risk;
      }
      safeOperands.add(risk == NONE ? operand : new Expr.Parameter(0, operand.type()));
    }
    return onlyOverflows(expr) || !Functions.canFail(expr.withOperands(safeOperands))
        ? OVERFLOW
        : INVALID_VALUE;
  }

  private static boolean onlyOverflows(Expr expr) {
    if (expr instanceof Expr.Cast cast) {
      DataType from = cast.operand().type();
      return (from.isInteger() || from.isDecimal())
          && cast.type().precision() == DataType.MAX_PRECISION;
    }
    return expr instanceof Expr.Call call
        && (ARITHMETIC.contains(call.function())
            || (call.function().equals("/")
                && call.operands().get(1) instanceof Literal divisor
                && divisor.value() instanceof Number number
                && number.doubleValue() != 0));
  }
}
