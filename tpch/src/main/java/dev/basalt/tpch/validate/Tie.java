package dev.basalt.tpch.validate;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rows that tie with the one next to a LIMIT's or an OFFSET's cut. Rows beyond the cut may tie
 * with them too, so an engine is free to return others with the same keys.
 *
 * @param size how many rows tie
 * @param keys the sort keys on which both results must still agree
 */
record Tie(int size, List<SortKey> keys) {
  static final Tie NONE = new Tie(0, List.of());

  /** Takes two sorted results of one size, each listed from the cut inwards. */
  static Tie atCut(List<Row> expected, List<Row> actual, List<SortKey> keys, CellMatcher matcher) {
    if (expected.isEmpty()) {
      return NONE;
    }
    Row edge = expected.get(0);
    int size = expected.size();
    for (int used = 1; used <= keys.size(); used++) {
      SortKey key = keys.get(used - 1);
      size =
          (int)
              expected.stream()
                  .limit(size)
                  .takeWhile(row -> matcher.matches(key.index(), edge, row))
                  .count();
      boolean identical =
          Stream.concat(expected.stream().limit(size), actual.stream().limit(size))
              .allMatch(row -> key.compare(edge, row) == 0);
      if (!identical) {
        // Rounding has ordered these rows, so the later keys had no say in which made the cut.
        return new Tie(size, keys.subList(0, used));
      }
    }
    return new Tie(size, keys);
  }
}
