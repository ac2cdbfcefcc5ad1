package dev.basalt.planner.optimizer.estimate;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * What a column's values are thought to be.
 *
 * @param distinct how many different values there are
 * @param domain how many values they were drawn from: a filter on another column thins the values
 *     out and leaves this alone
 * @param nulls the fraction of rows that are NULL
 * @param low the least value as a number, or NaN if unknown
 * @param source the table that the values came from, or null if they were computed
 */
public record ColumnEstimate(
    double distinct,
    double domain,
    double nulls,
    double low,
    double high,
    @Nullable Source source) {
  /** A scan, and the rows that it had before any filter. */
  public record Source(int scanId, double rows) {}

  public ColumnEstimate {
    distinct = Math.max(1, distinct);
    domain = Math.max(distinct, domain);
  }

  static ColumnEstimate computed(double distinct) {
    return new ColumnEstimate(distinct, distinct, 0, Double.NaN, Double.NaN, null);
  }

  /** The whole numbers from 1 to the given one. */
  static ColumnEstimate counted(double last) {
    return new ColumnEstimate(last, last, 0, 1, last, null);
  }

  /** Where a constant lies on a number line, or NaN if its type has none. */
  static double position(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    return value instanceof LocalDateTime time
        ? (double) time.toEpochSecond(ZoneOffset.UTC)
        : Double.NaN;
  }

  boolean hasRange() {
    return Double.isFinite(high - low);
  }

  ColumnEstimate withDistinct(double count) {
    return new ColumnEstimate(count, domain, nulls, low, high, source);
  }

  /** After a predicate on this column that keeps a fraction of its values, and no NULL. */
  ColumnEstimate narrowed(double fraction, double newLow, double newHigh) {
    return new ColumnEstimate(distinct * fraction, domain * fraction, 0, newLow, newHigh, source);
  }

  /** Two narrowings of this column together, taken not to overlap. */
  ColumnEstimate union(ColumnEstimate first, ColumnEstimate second) {
    return narrowed(
        Math.min(1, (first.distinct + second.distinct) / distinct),
        Math.min(first.low, second.low),
        Math.max(first.high, second.high));
  }

  /** After a fraction of so many rows was kept without regard to this column. */
  ColumnEstimate thinned(double rows, double fraction) {
    double copies = Math.max(1, rows / distinct);
    double left = fraction >= 1 ? distinct : distinct * -Math.expm1(copies * Math.log1p(-fraction));
    return withDistinct(Math.min(left, rows * fraction));
  }
}
