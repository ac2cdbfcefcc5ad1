package dev.basalt.planner.optimizer.simplify;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.NullInputs;
import java.util.ArrayList;
import java.util.List;

/** Folds constants and puts expressions in the forms that scans and other rewrites look for. */
public final class Simplifier {
  private Simplifier() {}

  /** An expression with the same value for every row. It may fail on fewer rows, never on more. */
  public static Expr value(Expr expr) {
    return Exprs.rewrite(expr, Simplifier::simplifyTop);
  }

  /** As {@link #value}, where only being true matters, so that NULL is as good as FALSE. */
  public static Expr predicate(Expr expr) {
    Expr simple = value(expr);
    return ignoreNull(simple, !Functions.canFail(simple));
  }

  /** A FALSE shields later conjuncts and a NULL does not, so a FALSE stays unless none can fail. */
  private static Expr ignoreNull(Expr expr, boolean falseMayBecomeNull) {
    if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      List<Expr> operands = new ArrayList<>();
      expr.operands().forEach(operand -> operands.add(ignoreNull(operand, falseMayBecomeNull)));
      return operands.equals(expr.operands()) ? expr : simplifyTop(expr.withOperands(operands));
    }
    if (falseMayBecomeNull && expr.operands().size() == 2) {
      Expr second = expr.operands().get(1);
      if ((expr instanceof Expr.Coalesce && second.equals(Literal.FALSE))
          || (expr instanceof Expr.Compare compare
              && compare.comparison() == Comparison.NOT_DISTINCT
              && second.equals(Literal.TRUE))) {
        return ignoreNull(expr.operands().get(0), true);
      }
    }
    return Expressions.isNullLiteral(expr) ? Literal.FALSE : expr;
  }

  /** Simplifies an expression whose operands are simple already. */
  private static Expr simplifyTop(Expr expr) {
    if (expr instanceof Column || expr instanceof Literal || expr instanceof Expr.Parameter) {
      return expr;
    }
    if (expr instanceof Expr.And) {
      return Logic.and(expr.operands());
    }
    if (expr instanceof Expr.Or) {
      return Logic.or(expr.operands());
    }
    if (expr instanceof Expr.Not not) {
      return Logic.not(not.operand());
    }
    if (expr instanceof Expr.Case caseWhen) {
      return caseWhen(caseWhen);
    }
    if (expr instanceof Expr.Coalesce coalesce) {
      return coalesce(coalesce);
    }
    boolean constant = true;
    for (Expr operand : expr.operands()) {
      if (Expressions.isNullLiteral(operand) && NullInputs.isStrict(expr)) {
        return Literal.nullOf(expr.type());
      }
      constant &= operand instanceof Literal;
    }
    if (constant && Functions.isDeterministic(expr) && !Functions.isStable(expr)) {
      return fold(expr);
    }
    if (expr instanceof Expr.Compare compare) {
      return Comparisons.compare(compare.comparison(), compare.left(), compare.right());
    }
    if (expr instanceof Expr.InList inList) {
      return Comparisons.inList(inList.operand(), inList.values());
    }
    return expr instanceof Expr.Cast cast && cast.operand().type().equals(cast.type())
        ? cast.operand()
        : expr;
  }

  private static Expr fold(Expr expr) {
    try {
      return Evaluator.constant(expr);
    } catch (BasaltException e) {
      // The error belongs to the first row that reaches the expression, and there may be none.
      return expr;
    }
  }

  private static Expr caseWhen(Expr.Case caseWhen) {
    List<Expr> conditions = new ArrayList<>();
    List<Expr> results = new ArrayList<>();
    Expr otherwise = caseWhen.otherwise();
    for (int i = 0; i < caseWhen.conditions().size(); i++) {
      Expr condition = caseWhen.conditions().get(i);
      if (condition.equals(Literal.TRUE)) {
        otherwise = caseWhen.results().get(i);
        break;
      }
      if (!(condition instanceof Literal)) {
        conditions.add(condition);
        results.add(caseWhen.results().get(i));
      }
    }
    return conditions.isEmpty() ? otherwise : new Expr.Case(conditions, results, otherwise);
  }

  private static Expr coalesce(Expr.Coalesce coalesce) {
    List<Expr> operands = new ArrayList<>();
    for (Expr operand : coalesce.operands()) {
      if (!Expressions.isNullLiteral(operand)) {
        operands.add(operand);
        if (operand instanceof Literal) {
          break;
        }
      }
    }
    return switch (operands.size()) {
      case 0 -> Literal.nullOf(coalesce.type());
      case 1 -> operands.get(0);
      default -> new Expr.Coalesce(operands);
    };
  }
}
