package dev.basalt.planner.scalar;

import dev.basalt.core.function.Coercion;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Comparisons of rows, and IN over a list. */
final class Comparisons {
  private Comparisons() {}

  static Expr rows(Comparison comparison, List<Expr> left, List<Expr> right) {
    List<Expr> terms = new ArrayList<>();
    return switch (comparison) {
      case EQUAL, NOT_DISTINCT -> Exprs.and(pairs(comparison, left, right));
      case NOT_EQUAL, DISTINCT -> Exprs.or(pairs(comparison, left, right));
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> {
        // The first fields that differ decide.
        Comparison strict = comparison.holds(-1) ? Comparison.LESS : Comparison.GREATER;
        for (int i = 0; i < left.size(); i++) {
          List<Expr> decided = pairs(Comparison.EQUAL, left.subList(0, i), right);
          decided.add(
              Coercion.compare(
                  i == left.size() - 1 ? comparison : strict, left.get(i), right.get(i)));
          terms.add(Exprs.and(decided));
        }
        yield Exprs.or(terms);
      }
    };
  }

  private static List<Expr> pairs(Comparison comparison, List<Expr> left, List<Expr> right) {
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      pairs.add(Coercion.compare(comparison, left.get(i), right.get(i)));
    }
    return pairs;
  }

  /**
   * Exactly an OR of equalities, each typed on its own. Those that compare the same expression with
   * a constant of its type are gathered into a list.
   */
  static Expr in(List<Expr> sought, List<Expr> candidates) {
    Map<Expr, List<Literal>> lists = new LinkedHashMap<>();
    List<Expr> others = new ArrayList<>();
    for (int start = 0; start < candidates.size(); start += sought.size()) {
      Expr equal = rows(Comparison.EQUAL, sought, candidates.subList(start, start + sought.size()));
      if (equal instanceof Expr.Compare compare
          && compare.comparison() == Comparison.EQUAL
          && compare.right() instanceof Literal value
          && value.type().equals(compare.left().type())) {
        lists.computeIfAbsent(compare.left(), operand -> new ArrayList<>()).add(value);
      } else {
        others.add(equal);
      }
    }
    List<Expr> terms = new ArrayList<>();
    lists.forEach(
        (operand, values) ->
            terms.add(
                values.size() == 1
                    ? new Expr.Compare(Comparison.EQUAL, operand, values.get(0))
                    : new Expr.InList(operand, values)));
    terms.addAll(others);
    return Exprs.or(terms);
  }
}
