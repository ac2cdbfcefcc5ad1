package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import java.util.function.Predicate;

/** What becomes of an expression when some of its columns are NULL. False means "not proven". */
public final class NullInputs {
  private NullInputs() {}

  /** Whether the expression is NULL whenever all the columns are. */
  public static boolean givesNull(Expr expr, ColumnSet nulls) {
    if (expr instanceof Column column) {
      return nulls.contains(column);
    }
    if (expr instanceof Expr.Case caseWhen) {
      return allResults(caseWhen, nulls, result -> givesNull(result, nulls));
    }
    if (expr instanceof Expr.And || expr instanceof Expr.Or || expr instanceof Expr.Coalesce) {
      return !expr.operands().isEmpty()
          && expr.operands().stream().allMatch(operand -> givesNull(operand, nulls));
    }
    if (isStrict(expr)) {
      for (Expr operand : expr.operands()) {
        if (givesNull(operand, nulls)) {
          return true;
        }
      }
    }
    return Expressions.isNullLiteral(expr);
  }

  /** Whether the predicate is never true when all the columns are NULL. */
  public static boolean rejects(Expr predicate, ColumnSet nulls) {
    if (predicate instanceof Expr.And and) {
      return and.operands().stream().anyMatch(operand -> rejects(operand, nulls));
    }
    if (predicate instanceof Expr.Or || predicate instanceof Expr.Coalesce) {
      return predicate.operands().stream().allMatch(operand -> rejects(operand, nulls));
    }
    if (predicate instanceof Expr.Not not && not.operand() instanceof Expr.IsNull isNull) {
      return givesNull(isNull.operand(), nulls);
    }
    if (predicate instanceof Expr.Case caseWhen) {
      return allResults(caseWhen, nulls, result -> rejects(result, nulls));
    }
    return predicate.equals(Literal.FALSE) || givesNull(predicate, nulls);
  }

  /** Whether any NULL operand makes the expression NULL. */
  public static boolean isStrict(Expr expr) {
    return expr instanceof Expr.Cast
        || expr instanceof Expr.Not
        || expr instanceof Expr.InList
        || (expr instanceof Expr.Compare compare && !compare.comparison().isNullSafe())
        || (expr instanceof Expr.Call call && Functions.isStrict(call));
  }

  private static boolean allResults(Expr.Case caseWhen, ColumnSet nulls, Predicate<Expr> test) {
    for (int i = 0; i < caseWhen.results().size(); i++) {
      if (!test.test(caseWhen.results().get(i)) && !rejects(caseWhen.conditions().get(i), nulls)) {
        return false;
      }
    }
    return test.test(caseWhen.otherwise());
  }
}
