package dev.basalt.planner.optimizer.simplify;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Expressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** AND, OR and NOT over simplified operands. An operand that can fail stays behind its guards. */
final class Logic {
  private Logic() {}

  static Expr and(List<Expr> operands) {
    List<Expr> conjuncts = new ArrayList<>();
    operands.forEach(operand -> conjuncts.addAll(Exprs.conjuncts(operand)));
    return conjuncts.contains(Literal.FALSE)
        ? Literal.FALSE
        : Exprs.and(Expressions.withoutRepeats(conjuncts));
  }

  static Expr or(List<Expr> operands) {
    List<Expr> branches = new ArrayList<>();
    for (Expr operand : operands) {
      if (operand.equals(Literal.TRUE)) {
        return operand;
      }
      if (operand instanceof Expr.Or) {
        branches.addAll(operand.operands());
      } else if (!operand.equals(Literal.FALSE)) {
        branches.add(operand);
      }
    }
    branches = Expressions.withoutRepeats(mergeEqualities(branches));
    return branches.size() < 2 ? Exprs.or(branches) : factor(branches);
  }

  static Expr not(Expr operand) {
    if (operand instanceof Literal literal) {
      return literal.value() instanceof Boolean truth
          ? new Literal(DataType.BOOLEAN, !truth)
          : literal;
    }
    if (operand instanceof Expr.Not not) {
      return not.operand();
    }
    if (operand instanceof Expr.Compare compare) {
      return new Expr.Compare(compare.comparison().negated(), compare.left(), compare.right());
    }
    if (operand instanceof Expr.And || operand instanceof Expr.Or) {
      List<Expr> negated = new ArrayList<>();
      operand.operands().forEach(part -> negated.add(not(part)));
      return operand instanceof Expr.And ? or(negated) : and(negated);
    }
    return new Expr.Not(operand);
  }

  /** Turns {@code (a AND b) OR (a AND c)} into {@code a AND (b OR c)}. */
  private static Expr factor(List<Expr> branches) {
    Set<Expr> common = new LinkedHashSet<>(Exprs.conjuncts(branches.get(0)));
    for (int i = 1; i < branches.size() && !common.isEmpty(); i++) {
      common.retainAll(new HashSet<>(Exprs.conjuncts(branches.get(i))));
    }
    // What leads the first branch was evaluated for every row already.
    boolean leading = true;
    for (Expr conjunct : Exprs.conjuncts(branches.get(0))) {
      if (!Functions.isDeterministic(conjunct) || (!leading && Functions.canFail(conjunct))) {
        common.remove(conjunct);
      }
      leading &= common.contains(conjunct);
    }
    if (common.isEmpty()) {
      return new Expr.Or(branches);
    }
    List<Expr> remainders = new ArrayList<>();
    for (Expr branch : branches) {
      List<Expr> remainder = new ArrayList<>(Exprs.conjuncts(branch));
      remainder.removeAll(common);
      remainders.add(Exprs.and(remainder));
    }
    return and(Expressions.concat(common, List.of(or(remainders))));
  }

  /** Gathers the branches that compare one operand with constants into one list, at the first. */
  private static List<Expr> mergeEqualities(List<Expr> branches) {
    Map<Expr, List<Literal>> lists = new HashMap<>();
    for (Expr branch : branches) {
      List<Literal> values = listedValues(branch);
      if (!values.isEmpty()) {
        lists.computeIfAbsent(branch.operands().get(0), key -> new ArrayList<>()).addAll(values);
      }
    }
    List<Expr> merged = new ArrayList<>();
    for (Expr branch : branches) {
      if (listedValues(branch).isEmpty()) {
        merged.add(branch);
      } else {
        Expr operand = branch.operands().get(0);
        List<Literal> values = lists.remove(operand);
        if (values != null) {
          merged.add(Comparisons.inList(operand, values));
        }
      }
    }
    return merged;
  }

  private static List<Literal> listedValues(Expr branch) {
    List<Literal> values = List.of();
    if (branch instanceof Expr.InList inList) {
      values = inList.values();
    } else if (branch instanceof Expr.Compare compare
        && compare.comparison() == Comparison.EQUAL
        && compare.right() instanceof Literal literal) {
      values = List.of(literal);
    }
    return values.isEmpty() || Functions.isDeterministic(branch) ? values : List.of();
  }
}
