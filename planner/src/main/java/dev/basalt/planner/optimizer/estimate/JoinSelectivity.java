package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import java.util.ArrayList;
import java.util.List;

/**
 * How much a join's condition keeps.
 *
 * @param pairs the fraction of all pairs of rows that match
 * @param leftMatched the fraction of left rows that have a match
 */
public record JoinSelectivity(List<JoinKeys.Key> keys, double pairs, double leftMatched) {
  // Whoever asks for the rows without a match expects some.
  private static final double LEAST_UNMATCHED = 0.1;

  /** The left estimate need only describe the columns that the condition reads. */
  public static JoinSelectivity of(Expr condition, Estimate left, Estimate right) {
    JoinKeys split = JoinKeys.split(condition, left.columns().keySet(), right.columns().keySet());
    List<ColumnEstimate> lefts = new ArrayList<>();
    List<ColumnEstimate> rights = new ArrayList<>();
    List<Expr> rightKeys = new ArrayList<>();
    double notNull = 1;
    for (JoinKeys.Key key : split.keys()) {
      lefts.add(left.of(key.left()));
      rights.add(right.of(key.right()));
      rightKeys.add(key.right());
      if (!key.nullSafe()) {
        notNull *= (1 - left.of(key.left()).nulls()) * (1 - right.of(key.right()).nulls());
      }
    }
    double equal = notNull * ofKeys(lefts, rights);
    double residual =
        new Selectivity(expr -> (right.columns().containsKey(expr) ? right : left).of(expr))
            .apply(split.residual());
    double groups = right.combinations(rightKeys);
    double anyPasses = 1 - Math.pow(1 - residual, right.rows() / groups);
    return new JoinSelectivity(
        split.keys(), equal * residual, Math.min(1, groups * equal) * anyPasses);
  }

  /** The rows that a join of the kind, other than FULL, gives for each left row. */
  public double fanOut(Join.Kind kind, double rightRows) {
    return switch (kind) {
      case INNER -> rightRows * pairs;
      case LEFT, FULL -> Math.max(1, rightRows * pairs + 1 - leftMatched);
      case SEMI -> leftMatched;
      case ANTI -> Math.max(LEAST_UNMATCHED, 1 - leftMatched);
      case SINGLE, MARK -> 1;
    };
  }

  /**
   * Both sides are taken to be drawn independently from the smaller domain, unless one has more
   * values than that. So a filter on a dimension is believed to pick values that the facts use.
   */
  static double ofKey(ColumnEstimate left, ColumnEstimate right) {
    double domain = Math.min(left.domain(), right.domain());
    return 1 / Math.max(domain, Math.max(left.distinct(), right.distinct()));
  }

  private static double ofKeys(List<ColumnEstimate> lefts, List<ColumnEstimate> rights) {
    double selectivity = 1;
    for (int i = 0; i < lefts.size(); i++) {
      selectivity *= ofKey(lefts.get(i), rights.get(i));
    }
    return selectivity * dependence(lefts, rights);
  }

  /**
   * How many times more pairs match than if the keys were independent. Several equalities between
   * the same two tables are taken as a key of the smaller, so they cannot be finer than its rows.
   */
  public static double dependence(List<ColumnEstimate> lefts, List<ColumnEstimate> rights) {
    double correction = 1;
    boolean[] counted = new boolean[lefts.size()];
    for (int first = 0; first < lefts.size(); first++) {
      ColumnEstimate.Source left = lefts.get(first).source();
      ColumnEstimate.Source right = rights.get(first).source();
      if (counted[first] || left == null || right == null) {
        continue;
      }
      double independent = 1;
      double least = 1 / Math.max(1, Math.min(left.rows(), right.rows()));
      for (int i = first; i < lefts.size(); i++) {
        if (left.equals(lefts.get(i).source()) && right.equals(rights.get(i).source())) {
          counted[i] = true;
          double single = ofKey(lefts.get(i), rights.get(i));
          independent *= single;
          least = Math.min(least, single);
        }
      }
      correction *= Math.max(1, least / Math.max(independent, 1 / Estimate.MAX_ROWS));
    }
    return correction;
  }
}
