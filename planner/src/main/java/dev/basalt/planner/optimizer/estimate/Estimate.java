package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.type.TypeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a node's result is thought to be.
 *
 * @param work the nanoseconds of making it that shrink when a join's filter is pushed into it
 */
public record Estimate(double rows, double work, Map<Column, ColumnEstimate> columns) {
  // Keeps products of many tables finite.
  public static final double MAX_ROWS = 1e100;

  public Estimate {
    rows = Math.min(MAX_ROWS, Math.max(1, rows));
  }

  /** The values of an expression, taken to vary as much as the columns that it reads. */
  public ColumnEstimate of(Expr expr) {
    if (expr instanceof Column column) {
      ColumnEstimate known = columns.get(column);
      return known == null ? ColumnEstimate.computed(rows) : known;
    }
    if (expr instanceof Expr.Cast cast
        && cast.type().isNumeric()
        && cast.operand().type().isNumeric()) {
      return of(cast.operand());
    }
    if (expr.type().kind() == TypeKind.BOOLEAN) {
      return ColumnEstimate.computed(2);
    }
    double distinct = 1;
    double domain = 1;
    for (Column column : Exprs.columns(expr)) {
      distinct = Math.min(rows, distinct * of(column).distinct());
      domain = Math.max(domain, of(column).domain());
    }
    return new ColumnEstimate(distinct, domain, 0, Double.NaN, Double.NaN, null);
  }

  /** The number of distinct combinations, which one table cannot have more of than rows. */
  double combinations(List<? extends Expr> exprs) {
    Map<ColumnEstimate.Source, Double> bySource = new HashMap<>();
    double product = 1;
    for (Expr expr : exprs) {
      ColumnEstimate column = of(expr);
      ColumnEstimate.Source source = column.source();
      if (source == null) {
        product *= column.distinct();
      } else {
        bySource.merge(source, column.distinct(), (a, b) -> Math.min(source.rows(), a * b));
      }
    }
    for (double count : bySource.values()) {
      product *= count;
    }
    return Math.min(rows, product);
  }

  /** The columns after a fraction of the rows was kept at random. The map may be changed. */
  Map<Column, ColumnEstimate> thinned(double fraction) {
    Map<Column, ColumnEstimate> thinned = new HashMap<>(columns);
    if (fraction < 1) {
      thinned.replaceAll((column, estimate) -> estimate.thinned(rows, fraction));
    }
    return thinned;
  }
}
