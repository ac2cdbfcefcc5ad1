package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The fraction of rows that a predicate keeps, by statistics, and what it leaves of each column.
 */
public final class Selectivity {
  private static final double UNKNOWN = 0.25;
  private static final double INEQUALITY = 1.0 / 3;
  // The range of a computed column is a guess, so a bound outside it proves little.
  private static final double LEAST_FOR_COMPUTED = 0.05;
  // Outer joins make NULLs that no statistics count.
  private static final double LEAST_FOR_NULL = 0.01;

  private final Function<Expr, ColumnEstimate> input;
  private final Map<Column, ColumnEstimate> narrowed = new HashMap<>();

  Selectivity(Function<Expr, ColumnEstimate> input) {
    this.input = input;
  }

  public static double of(Expr predicate, Estimate input) {
    return new Selectivity(input::of).apply(predicate);
  }

  /** The columns that the predicates applied so far have restricted. */
  Map<Column, ColumnEstimate> narrowed() {
    return narrowed;
  }

  /** The fraction that this predicate keeps of what the earlier ones kept. */
  double apply(Expr predicate) {
    if (predicate instanceof Expr.And) {
      double kept = 1;
      for (Expr conjunct : predicate.operands()) {
        kept *= apply(conjunct);
      }
      return kept;
    }
    if (predicate instanceof Expr.Or) {
      return either(predicate.operands());
    }
    if (predicate instanceof Expr.Not not) {
      return Math.max(LEAST_FOR_NULL, 1 - new Selectivity(this::values).apply(not.operand()));
    }
    if (predicate instanceof Expr.IsNull isNull) {
      return Math.max(LEAST_FOR_NULL, values(isNull.operand()).nulls());
    }
    if (predicate instanceof Expr.InList inList) {
      return keepValues(inList.operand(), inList.values().size());
    }
    if (predicate instanceof Expr.Compare compare) {
      return compare(compare);
    }
    if (predicate instanceof Literal) {
      return predicate.equals(Literal.TRUE) ? 1 : 0;
    }
    return predicate instanceof Column ? 0.5 : UNKNOWN;
  }

  /** A column that every branch restricts keeps the values of them all. */
  private double either(List<Expr> branches) {
    double dropped = 1;
    Map<Column, ColumnEstimate> common = new HashMap<>();
    for (int i = 0; i < branches.size(); i++) {
      Selectivity branch = new Selectivity(this::values);
      dropped *= 1 - branch.apply(branches.get(i));
      if (i == 0) {
        common.putAll(branch.narrowed);
      } else {
        common.keySet().retainAll(branch.narrowed.keySet());
        common.replaceAll((column, kept) -> values(column).union(kept, branch.values(column)));
      }
    }
    narrowed.putAll(common);
    return 1 - dropped;
  }

  private ColumnEstimate values(Expr expr) {
    ColumnEstimate known = expr instanceof Column ? narrowed.get(expr) : null;
    return known == null ? input.apply(expr) : known;
  }

  private double compare(Expr.Compare compare) {
    Expr left = compare.left();
    Expr right = compare.right();
    boolean constant = ColumnSet.of(right).isEmpty();
    double equal = JoinSelectivity.ofKey(values(left), values(right));
    return switch (compare.comparison()) {
      case EQUAL, NOT_DISTINCT -> constant ? keepValues(left, 1) : equal;
      case NOT_EQUAL, DISTINCT -> Math.max(0.5, 1 - equal);
      case LESS, LESS_OR_EQUAL -> keepRange(left, Double.NEGATIVE_INFINITY, position(right));
      case GREATER, GREATER_OR_EQUAL -> keepRange(left, position(right), Double.POSITIVE_INFINITY);
    };
  }

  private static double position(Expr bound) {
    return bound instanceof Literal literal ? ColumnEstimate.position(literal.value()) : Double.NaN;
  }

  private double keepValues(Expr operand, int count) {
    ColumnEstimate values = values(operand);
    double fraction = Math.min(1, count / values.distinct());
    return narrow(operand, values, fraction, values.low(), values.high());
  }

  private double keepRange(Expr operand, double from, double to) {
    ColumnEstimate values = values(operand);
    if (!values.hasRange() || Double.isNaN(to - from)) {
      return INEQUALITY;
    }
    double low = Math.max(from, values.low());
    double high = Math.min(to, values.high());
    double width = values.high() - values.low();
    double fraction = high < low ? 0 : width == 0 ? 1 : (high - low) / width;
    double least = values.source() == null ? LEAST_FOR_COMPUTED : 1 / values.distinct();
    return narrow(operand, values, Math.max(least, fraction), low, Math.max(low, high));
  }

  private double narrow(
      Expr operand, ColumnEstimate values, double fraction, double low, double high) {
    if (operand instanceof Column column) {
      narrowed.put(column, values.narrowed(fraction, low, high));
    }
    return fraction * (1 - values.nulls());
  }
}
