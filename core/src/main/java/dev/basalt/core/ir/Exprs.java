package dev.basalt.core.ir;

import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Takes expressions apart and puts them together. */
public final class Exprs {
  private Exprs() {}

  /**
   * Whether values of the two types compare and hash with no cast: equal values have equal bits.
   */
  public static boolean comparable(DataType left, DataType right) {
    return left.equals(right)
        || (left.isInteger() && right.isInteger())
        || (left.isDecimal() && right.isDecimal() && left.scale() == right.scale());
  }

  /** The operands of nested ANDs, in order; none for TRUE. */
  public static List<Expr> conjuncts(Expr predicate) {
    if (predicate instanceof Expr.And and) {
      List<Expr> conjuncts = new ArrayList<>();
      and.operands().forEach(operand -> conjuncts.addAll(conjuncts(operand)));
      return conjuncts;
    }
    return predicate.equals(Literal.TRUE) ? List.of() : List.of(predicate);
  }

  public static Expr and(List<Expr> conjuncts) {
    return switch (conjuncts.size()) {
      case 0 -> Literal.TRUE;
      case 1 -> conjuncts.get(0);
      default -> new Expr.And(conjuncts);
    };
  }

  public static Expr or(List<Expr> disjuncts) {
    return switch (disjuncts.size()) {
      case 0 -> Literal.FALSE;
      case 1 -> disjuncts.get(0);
      default -> new Expr.Or(disjuncts);
    };
  }

  /** The columns that the expression reads, in order of first use. */
  public static Set<Column> columns(Expr expr) {
    Set<Column> columns = new LinkedHashSet<>();
    addColumns(expr, columns);
    return columns;
  }

  public static void addColumns(Expr expr, Set<Column> columns) {
    if (expr instanceof Column column) {
      columns.add(column);
    }
    for (Expr operand : expr.operands()) {
      addColumns(operand, columns);
    }
  }

  /** Whether the expression or any part of it passes the test. */
  public static boolean contains(Expr expr, Predicate<Expr> test) {
    if (test.test(expr)) {
      return true;
    }
    for (Expr operand : expr.operands()) {
      if (contains(operand, test)) {
        return true;
      }
    }
    return false;
  }

  /** Applies the rewrite to every part, operands first. */
  public static Expr rewrite(Expr expr, UnaryOperator<Expr> rewrite) {
    List<Expr> operands = expr.operands();
    return rewrite.apply(
        operands.isEmpty()
            ? expr
            : expr.withOperands(map(operands, operand -> rewrite(operand, rewrite))));
  }

  public static Expr substitute(Expr expr, Map<Column, ? extends Expr> replacements) {
    return rewrite(
        expr,
        part -> {
          Expr replacement = part instanceof Column ? replacements.get(part) : null;
          return replacement == null ? part : replacement;
        });
  }

  public static List<DataType> types(List<? extends Expr> exprs) {
    return map(exprs, Expr::type);
  }

  static <T, R> List<R> map(List<? extends T> items, Function<T, R> mapper) {
    List<R> mapped = new ArrayList<>(items.size());
    for (T item : items) {
      mapped.add(mapper.apply(item));
    }
    return mapped;
  }
}
