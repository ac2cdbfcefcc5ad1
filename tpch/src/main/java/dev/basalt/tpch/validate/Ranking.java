package dev.basalt.tpch.validate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A reference that holds every row a query could return: it ran without the LIMIT, and has the sort
 * keys that the query does not return as its last columns.
 */
final class Ranking {
  private final Result reference;
  private final int visible;
  private final CellMatcher matcher;

  Ranking(Result reference, int hiddenKeys, CellMatcher matcher) {
    this.reference = reference;
    this.visible = reference.columns().size() - hiddenKeys;
    this.matcher = matcher;
  }

  /** Finds each actual row in the ranking, gives it its hidden keys, and compares with the top. */
  Optional<Mismatch> check(String query, Ordering ordering, Result actual) {
    List<List<@Nullable Object>> top = reference.rows().stream().limit(ordering.limit()).toList();
    List<Column> hidden = reference.columns().subList(visible, reference.columns().size());
    List<List<@Nullable Object>> completed =
        actual.columns().size() == visible ? complete(actual) : List.of();
    if (completed.size() == top.size() && actual.rows().size() == top.size()) {
      Result whole = new Result(concat(actual.columns(), hidden), completed);
      return new Comparison(
              query, ordering, matcher, false, new Result(reference.columns(), top), whole)
          .firstMismatch();
    }
    // The result is wrong. Comparing what it shows, in any order, names the cell or the row.
    Result shown =
        new Result(
            reference.columns().subList(0, visible),
            top.stream().map(row -> row.subList(0, visible)).toList());
    Optional<Mismatch> difference =
        new Comparison(query, Ordering.NONE, matcher, false, shown, actual).firstMismatch();
    if (difference.isPresent() && difference.get().kind() != Mismatch.Kind.VALUE) {
      return difference;
    }
    String detail =
        "row "
            + (completed.size() + 1)
            + " is not among the right rows, even beyond the limit: "
            + Values.show(actual.rows().get(completed.size()));
    return Optional.of(
        new Mismatch(
            query,
            Mismatch.Kind.VALUE,
            detail + difference.map(found -> "\n" + found.detail()).orElse("")));
  }

  /** Stops at a row that is not in the ranking. Equal rows take their keys in rank order. */
  private List<List<@Nullable Object>> complete(Result actual) {
    Deque<List<@Nullable Object>> unused = new ArrayDeque<>(reference.rows());
    List<List<@Nullable Object>> completed = new ArrayList<>();
    for (List<@Nullable Object> row : actual.rows()) {
      List<@Nullable Object> partner = take(unused, row);
      if (partner == null) {
        break;
      }
      completed.add(concat(row, partner.subList(visible, partner.size())));
    }
    return completed;
  }

  private @Nullable List<@Nullable Object> take(
      Deque<List<@Nullable Object>> unused, List<@Nullable Object> row) {
    for (Iterator<List<@Nullable Object>> rest = unused.iterator(); rest.hasNext(); ) {
      List<@Nullable Object> candidate = rest.next();
      if (matcher.firstDifference(new Row(0, candidate.subList(0, visible)), new Row(0, row)) < 0) {
        rest.remove();
        return candidate;
      }
    }
    return null;
  }

  private static <T extends @Nullable Object> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
