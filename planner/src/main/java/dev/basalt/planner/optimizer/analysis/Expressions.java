package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Literal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Small questions about expressions that several rewrites ask. */
public final class Expressions {
  // Substituting through a chain of projections can double an expression at each one.
  private static final int MAX_GROWTH = 200;

  private Expressions() {}

  /** Drops each deterministic expression that has come before. */
  public static List<Expr> withoutRepeats(List<Expr> exprs) {
    if (exprs.size() < 2) {
      return exprs;
    }
    Set<Expr> seen = new HashSet<>();
    List<Expr> kept = new ArrayList<>();
    for (Expr expr : exprs) {
      if (seen.add(expr) || !Functions.isDeterministic(expr)) {
        kept.add(expr);
      }
    }
    return kept;
  }

  /**
   * Puts values in place of their columns, or gives null if that would copy a non-deterministic one
   * or bloat the expression.
   */
  public static @Nullable Expr inline(Expr expr, Map<Column, ? extends Expr> values) {
    boolean reads = false;
    for (Column column : Exprs.columns(expr)) {
      Expr value = values.get(column);
      if (value != null && !Functions.isDeterministic(value)) {
        return null;
      }
      reads |= value != null;
    }
    if (!reads) {
      return expr;
    }
    Expr inlined = Exprs.substitute(expr, values);
    return size(inlined) - size(expr) > MAX_GROWTH ? null : inlined;
  }

  private static int size(Expr expr) {
    int size = 1;
    for (Expr operand : expr.operands()) {
      size += size(operand);
    }
    return size;
  }

  /** Whether it may be evaluated anywhere, any number of times, with no effect on the outcome. */
  public static boolean isHarmless(Expr expr) {
    return Functions.isDeterministic(expr) && !Functions.canFail(expr);
  }

  /** The conjunct as a hash key between the two sets of columns, if it is one. */
  public static JoinKeys.@Nullable Key key(Expr conjunct, ColumnSet left, ColumnSet right) {
    if (conjunct instanceof Expr.Compare compare && isEquality(compare)) {
      ColumnSet first = ColumnSet.of(compare.left());
      ColumnSet second = ColumnSet.of(compare.right());
      boolean nullSafe = compare.comparison().isNullSafe();
      if (first.isEmpty() || second.isEmpty()) {
        return null;
      }
      if (left.containsAll(first) && right.containsAll(second)) {
        return new JoinKeys.Key(compare.left(), compare.right(), nullSafe);
      }
      if (left.containsAll(second) && right.containsAll(first)) {
        return new JoinKeys.Key(compare.right(), compare.left(), nullSafe);
      }
    }
    return null;
  }

  public static Expr equality(JoinKeys.Key key) {
    return new Expr.Compare(
        key.nullSafe() ? Comparison.NOT_DISTINCT : Comparison.EQUAL, key.left(), key.right());
  }

  public static boolean isEquality(Expr.Compare compare) {
    return compare.comparison() == Comparison.EQUAL
        || compare.comparison() == Comparison.NOT_DISTINCT;
  }

  public static boolean isColumnEquality(Expr expr) {
    return expr instanceof Expr.Compare compare
        && compare.comparison() == Comparison.EQUAL
        && compare.left() instanceof Column
        && compare.right() instanceof Column;
  }

  public static boolean isNullLiteral(Expr expr) {
    return expr instanceof Literal literal && literal.value() == null;
  }

  /** The value where the condition is true, and otherwise NULL without evaluating it. */
  public static Expr onlyIf(Expr condition, Expr value) {
    return condition.equals(Literal.TRUE)
        ? value
        : new Expr.Case(List.of(condition), List.of(value), Literal.nullOf(value.type()));
  }

  public static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
