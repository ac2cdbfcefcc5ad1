package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import java.util.ArrayList;
import java.util.List;

/** One operand of a predicate's AND, with what moving it depends on. */
public record Conjunct(Expr expr, ColumnSet columns, Risk risk, boolean deterministic) {
  public static Conjunct of(Expr expr) {
    return new Conjunct(expr, ColumnSet.of(expr), Risk.of(expr), Functions.isDeterministic(expr));
  }

  public static List<Conjunct> split(Expr predicate) {
    List<Conjunct> conjuncts = new ArrayList<>();
    for (Expr expr : Exprs.conjuncts(predicate)) {
      conjuncts.add(of(expr));
    }
    return conjuncts;
  }

  public static List<Expr> exprs(List<Conjunct> conjuncts) {
    List<Expr> exprs = new ArrayList<>(conjuncts.size());
    for (Conjunct conjunct : conjuncts) {
      exprs.add(conjunct.expr);
    }
    return exprs;
  }

  /** Whether a conjunct that was written earlier may be what keeps this one from failing. */
  public boolean isGuardedBy(Conjunct earlier) {
    return switch (risk) {
      case NONE -> false;
      case OVERFLOW ->
          !Expressions.isColumnEquality(earlier.expr)
              && (earlier.columns.isEmpty() || earlier.columns.intersects(columns));
      case INVALID_VALUE -> true;
    };
  }

  /** Whether this may be evaluated before conjuncts that were written earlier. */
  public boolean mayOvertake(List<Conjunct> earlier) {
    return deterministic && (risk == Risk.NONE || earlier.stream().noneMatch(this::isGuardedBy));
  }
}
