package dev.basalt.tpch.validate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntPredicate;

/**
 * Pairs the rows of two results, whatever their order, and keeps those left without a partner.
 *
 * <p>Both sides are sorted on exact columns first and approximate ones last, and merged. That pairs
 * nearly everything, but rounding in one approximate column can reorder rows that differ in the
 * next; such rows are then paired by bipartite matching.
 */
final class Pairing {
  private static final int NONE = -1;

  private final CellMatcher matcher;
  private final List<Row> expected;
  private final List<Row> actual;
  private final List<Integer> exactColumns = new ArrayList<>();
  private final List<Integer> numberColumns = new ArrayList<>();
  private final List<Integer> nestedColumns = new ArrayList<>();
  private final int[] partnerOfExpected;
  private final int[] partnerOfActual;

  /**
   * What could not be paired.
   *
   * @param missing expected rows without a partner
   * @param unexpected empty, or the first actual row for which no partner is left
   */
  record Leftovers(List<Row> missing, List<Row> unexpected) {}

  static Leftovers of(List<Row> expected, List<Row> actual, int columns, CellMatcher matcher) {
    return new Pairing(expected, actual, columns, matcher).pair();
  }

  private Pairing(List<Row> expected, List<Row> actual, int columns, CellMatcher matcher) {
    this.matcher = matcher;
    for (int column = 0; column < columns; column++) {
      if (!matcher.isApproximate(column, expected)) {
        exactColumns.add(column);
      } else {
        (isNested(column, expected) ? nestedColumns : numberColumns).add(column);
      }
    }
    this.expected = new ArrayList<>(expected);
    this.actual = new ArrayList<>(actual);
    partnerOfExpected = new int[expected.size()];
    partnerOfActual = new int[actual.size()];
    Arrays.fill(partnerOfExpected, NONE);
    Arrays.fill(partnerOfActual, NONE);
  }

  private static boolean isNested(int column, List<Row> rows) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof List<?>);
  }

  private Leftovers pair() {
    expected.sort(this::compare);
    actual.sort(this::compare);
    merge();
    List<Integer> unpaired = unpaired(partnerOfActual, actual);
    List<Row> unexpected = List.of();
    for (int row : unpaired) {
      if (!findPartner(row)) {
        unexpected = List.of(actual.get(row));
        break;
      }
    }
    return new Leftovers(
        unpaired(partnerOfExpected, expected).stream().map(expected::get).toList(), unexpected);
  }

  /** Lists the indexes without a partner, in the order in which the result gave their rows. */
  private static List<Integer> unpaired(int[] partners, List<Row> rows) {
    List<Integer> indexes = new ArrayList<>();
    for (int index = 0; index < partners.length; index++) {
      if (partners[index] == NONE) {
        indexes.add(index);
      }
    }
    indexes.sort(Comparator.comparingInt(index -> rows.get(index).number()));
    return indexes;
  }

  private void merge() {
    int wanted = 0;
    int found = 0;
    while (wanted < expected.size() && found < actual.size()) {
      if (matches(wanted, found)) {
        link(wanted++, found++);
      } else if (compare(expected.get(wanted), actual.get(found)) < 0) {
        wanted++;
      } else {
        found++;
      }
    }
  }

  /** Searches, breadth first, for a chain of exchanges that frees a partner for an actual row. */
  private boolean findPartner(int start) {
    Map<Integer, Integer> claimedBy = new HashMap<>();
    Queue<Integer> seekers = new ArrayDeque<>(List.of(start));
    while (!seekers.isEmpty()) {
      int seeker = seekers.remove();
      Row row = actual.get(seeker);
      int from = firstExpected(index -> locate(expected.get(index), row) >= 0);
      int to = firstExpected(index -> locate(expected.get(index), row) > 0);
      for (int candidate = from; candidate < to; candidate++) {
        if (!claimedBy.containsKey(candidate) && matches(candidate, seeker)) {
          claimedBy.put(candidate, seeker);
          if (partnerOfExpected[candidate] == NONE) {
            exchange(candidate, claimedBy);
            return true;
          }
          seekers.add(partnerOfExpected[candidate]);
        }
      }
    }
    return false;
  }

  private void exchange(int free, Map<Integer, Integer> claimedBy) {
    int wanted = free;
    while (wanted != NONE) {
      int seeker = requireNonNull(claimedBy.get(wanted));
      int released = partnerOfActual[seeker];
      link(wanted, seeker);
      wanted = released;
    }
  }

  /** Places an expected row before, within or after the run of an actual row's likely partners. */
  private int locate(Row candidate, Row row) {
    int order = compareOn(exactColumns, candidate, row);
    if (order != 0 || numberColumns.isEmpty()) {
      return order;
    }
    int column = numberColumns.get(0);
    return matcher.matches(column, candidate, row)
        ? 0
        : Values.compare(candidate.get(column), row.get(column));
  }

  private int firstExpected(IntPredicate reached) {
    int low = 0;
    int high = expected.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (reached.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private boolean matches(int wanted, int found) {
    return matcher.firstDifference(expected.get(wanted), actual.get(found)) < 0;
  }

  private void link(int wanted, int found) {
    partnerOfExpected[wanted] = found;
    partnerOfActual[found] = wanted;
  }

  private int compare(Row left, Row right) {
    int order = compareOn(exactColumns, left, right);
    if (order == 0) {
      order = compareOn(numberColumns, left, right);
    }
    return order != 0 ? order : compareOn(nestedColumns, left, right);
  }

  private static int compareOn(List<Integer> columns, Row left, Row right) {
    for (int column : columns) {
      int order = Values.compare(left.get(column), right.get(column));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
