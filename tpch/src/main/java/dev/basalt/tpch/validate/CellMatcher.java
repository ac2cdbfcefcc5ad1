package dev.basalt.tpch.validate;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an actual cell stands for the expected one.
 *
 * @param doubles applies where the expected value is a DOUBLE
 * @param reals applies where the expected value is a REAL
 * @param byColumn replaces both in the columns of these indexes, and covers exact numbers too
 */
record CellMatcher(Tolerance doubles, Tolerance reals, Map<Integer, Tolerance> byColumn) {
  static final CellMatcher DEFAULT =
      new CellMatcher(Tolerance.of(1e-9, 1e-12), Tolerance.of(1e-5, 1e-12), Map.of());

  boolean matches(int column, Row expected, Row actual) {
    return matchesValue(column, expected.get(column), actual.get(column));
  }

  /** Returns the index of the first column that differs, or -1. */
  int firstDifference(Row expected, Row actual) {
    for (int column = 0; column < expected.values().size(); column++) {
      if (!matches(column, expected, actual)) {
        return column;
      }
    }
    return -1;
  }

  /** Tells whether values that are not equal could match in this column. */
  boolean isApproximate(int column, List<Row> expected) {
    return byColumn.containsKey(column)
        || expected.stream().anyMatch(row -> Values.holdsFloating(row.get(column)));
  }

  private boolean matchesValue(int column, @Nullable Object expected, @Nullable Object actual) {
    if (expected instanceof List<?> wanted && actual instanceof List<?> found) {
      return wanted.size() == found.size()
          && IntStream.range(0, wanted.size())
              .allMatch(index -> matchesValue(column, wanted.get(index), found.get(index)));
    }
    if (expected instanceof Number wanted
        && actual instanceof Number found
        && Values.isFloating(wanted) == Values.isFloating(found)) {
      Tolerance tolerance = byColumn.get(column);
      if (tolerance != null) {
        return tolerance.accepts(wanted, found);
      }
      if (Values.isFloating(wanted)) {
        return (wanted instanceof Float ? reals : doubles).accepts(wanted, found);
      }
    }
    return Values.compare(expected, actual) == 0;
  }
}
