package dev.basalt.tpch.validate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks a query's result against a reference, allowing all that SQL leaves open and nothing else.
 *
 * <pre>{@code
 * Validator.forQuery(sql)
 *     .orderBy(descending(2), ascending(1))
 *     .limit(10)
 *     .verify(Result.query(duckDb, sql), Result.query(basalt, sql));
 * }</pre>
 *
 * <p>It does not read the SQL. Unless it is told of the outermost ORDER BY it accepts any order,
 * and unless it is told of the LIMIT it rejects another choice among tied rows. It is immutable.
 */
public final class Validator {
  private final String query;
  private final Ordering ordering;
  private final CellMatcher matcher;
  private final boolean padded;

  /** The number of hidden keys, if the expected result is a ranking. */
  private final @Nullable Integer hiddenKeys;

  private Validator(
      String query,
      Ordering ordering,
      CellMatcher matcher,
      boolean padded,
      @Nullable Integer hiddenKeys) {
    this.query = query;
    this.ordering = ordering;
    this.matcher = matcher;
    this.padded = padded;
    this.hiddenKeys = hiddenKeys;
  }

  /** Starts with the name or text by which a failure shows the query. */
  public static Validator forQuery(String query) {
    return new Validator(query, Ordering.NONE, CellMatcher.DEFAULT, false, null);
  }

  /** Requires this order. Rows with equal keys may come in any order. */
  public Validator orderBy(SortKey... keys) {
    return orderBy(List.of(keys));
  }

  public Validator orderBy(List<SortKey> keys) {
    return with(new Ordering(List.copyOf(keys), false, ordering.limit(), ordering.offset()));
  }

  /** Requires the reference's very order, for an ORDER BY without ties on keys not returned. */
  public Validator inReferenceOrder() {
    return with(new Ordering(List.of(), true, ordering.limit(), ordering.offset()));
  }

  /**
   * Declares the LIMIT. When a result has that many rows, those that tie with its last are compared
   * on their sort keys alone. Without sort keys all rows tie.
   */
  public Validator limit(long rows) {
    return with(
        new Ordering(ordering.keys(), ordering.positional(), notNegative(rows), ordering.offset()));
  }

  /** Declares the OFFSET, which frees the rows that tie with the first in the same way. */
  public Validator offset(long rows) {
    return with(
        new Ordering(ordering.keys(), ordering.positional(), ordering.limit(), notNegative(rows)));
  }

  /** Replaces the default for floating numbers: 1e-9 of a DOUBLE, 1e-5 of a REAL, or 1e-12. */
  public Validator floatingTolerance(Tolerance tolerance) {
    return with(new CellMatcher(tolerance, tolerance, matcher.byColumn()));
  }

  /** Sets the tolerance of one column, counted from 1, even if its numbers are exact. */
  public Validator columnTolerance(int column, Tolerance tolerance) {
    Map<Integer, Tolerance> byColumn = new HashMap<>(matcher.byColumn());
    byColumn.put(column - 1, tolerance);
    return with(new CellMatcher(matcher.doubles(), matcher.reals(), Map.copyOf(byColumn)));
  }

  /** Ignores spaces at the end of text, for a reference whose cells were padded. */
  public Validator ignoringPadding() {
    return new Validator(query, ordering, matcher, true, hiddenKeys);
  }

  /**
   * Declares that the expected result is the query's without its LIMIT, and that its last columns
   * are so many sort keys that the query does not return. Then even a row that ties at the limit
   * must be one of the expected rows.
   */
  public Validator againstRanking(int hiddenKeys) {
    return new Validator(query, ordering, matcher, padded, hiddenKeys);
  }

  /** Returns the first fault of the actual result, if it has one. */
  public Optional<Mismatch> check(Result expected, Result actual) {
    int columns = expected.columns().size();
    if (ordering.keys().stream().anyMatch(key -> key.column() > columns)
        || matcher.byColumn().keySet().stream().anyMatch(index -> index < 0 || index >= columns)) {
      throw new IllegalArgumentException(
          "A sort key or tolerance of " + query + " lies outside its columns, 1 to " + columns);
    }
    if (hiddenKeys != null) {
      if (padded || ordering.offset() > 0) {
        throw new IllegalArgumentException("A ranking allows neither padding nor an offset");
      }
      return new Ranking(expected, hiddenKeys, matcher).check(query, ordering, actual);
    }
    return new Comparison(query, ordering, matcher, padded, expected, actual).firstMismatch();
  }

  /** Fails a test, with an {@link AssertionError}, if the actual result has a fault. */
  public void verify(Result expected, Result actual) {
    Optional<Mismatch> mismatch = check(expected, actual);
    if (mismatch.isPresent()) {
      throw new AssertionError(mismatch.get().toString());
    }
  }

  private Validator with(Ordering changed) {
    return new Validator(query, changed, matcher, padded, hiddenKeys);
  }

  private Validator with(CellMatcher changed) {
    return new Validator(query, ordering, changed, padded, hiddenKeys);
  }

  private static long notNegative(long rows) {
    if (rows < 0) {
      throw new IllegalArgumentException("A number of rows cannot be " + rows);
    }
    return rows;
  }
}
