package dev.basalt.tpch.validate;

import dev.basalt.tpch.validate.Mismatch.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a validator's checks over two results, and the wording of what it finds. */
final class Comparison {
  private final String query;
  private final Ordering ordering;
  private final CellMatcher matcher;
  private final List<Column> expectedColumns;
  private final List<Column> columns;
  private final List<Row> expected;
  private final List<Row> actual;

  Comparison(
      String query,
      Ordering ordering,
      CellMatcher matcher,
      boolean padded,
      Result expected,
      Result actual) {
    this.query = query;
    this.ordering = ordering;
    this.matcher = matcher;
    this.expectedColumns = expected.columns();
    this.columns = actual.columns();
    this.expected = number(expected, padded);
    this.actual = number(actual, padded);
    // Keys that were rounded for print can tie, and then the reference is no longer in key order.
    this.expected.sort(ordering::compare);
  }

  private static List<Row> number(Result result, boolean padded) {
    List<Row> rows = new ArrayList<>();
    for (List<@Nullable Object> values : result.rows()) {
      rows.add(
          new Row(
              rows.size() + 1, padded ? values.stream().map(Comparison::unpad).toList() : values));
    }
    return rows;
  }

  private static @Nullable Object unpad(@Nullable Object value) {
    return value instanceof String text ? text.stripTrailing() : value;
  }

  Optional<Mismatch> firstMismatch() {
    return checkColumns()
        .or(this::checkRowCount)
        .or(this::checkOrder)
        .or(ordering.positional() ? this::checkByPosition : this::checkValues);
  }

  private Optional<Mismatch> checkColumns() {
    if (columns.size() != expectedColumns.size()) {
      return mismatch(
          Kind.COLUMN_COUNT,
          "expected " + expectedColumns.size() + " columns but found " + columns.size());
    }
    for (int index = 0; index < columns.size(); index++) {
      Column wanted = expectedColumns.get(index);
      Column found = columns.get(index);
      if (!wanted.agreesWith(found)) {
        return mismatch(
            Kind.COLUMN_TYPE,
            column(index)
                + ": expected the type "
                + Printable.line(wanted.typeName())
                + " but found "
                + Printable.line(found.typeName()));
      }
    }
    return Optional.empty();
  }

  private Optional<Mismatch> checkRowCount() {
    if (actual.size() == expected.size()) {
      return Optional.empty();
    }
    Pairing.Leftovers leftovers = Pairing.of(expected, actual, columns.size(), matcher);
    StringBuilder detail =
        new StringBuilder("expected " + expected.size() + " rows but found " + actual.size());
    if (!leftovers.missing().isEmpty()) {
      detail.append("\n  missing row: ").append(leftovers.missing().get(0));
    }
    for (Row row : leftovers.unexpected()) {
      detail.append("\n  unexpected row ").append(row.number()).append(": ").append(row);
    }
    return mismatch(Kind.ROW_COUNT, detail.toString());
  }

  /** Allows no tolerance: however an engine rounds, its own values must be in order. */
  private Optional<Mismatch> checkOrder() {
    for (int index = 1; index < actual.size(); index++) {
      Row previous = actual.get(index - 1);
      Row row = actual.get(index);
      for (SortKey key : ordering.keys()) {
        int order = key.compare(previous, row);
        if (order < 0) {
          break;
        }
        if (order > 0) {
          return mismatch(
              Kind.ORDER,
              place(row, key.index())
                  + ": "
                  + Values.show(row.get(key.index()))
                  + " follows "
                  + Values.show(previous.get(key.index()))
                  + ", against ORDER BY "
                  + key);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Mismatch> checkByPosition() {
    for (int index = 0; index < actual.size(); index++) {
      int column = matcher.firstDifference(expected.get(index), actual.get(index));
      if (column >= 0) {
        return wrongValue(expected.get(index), actual.get(index), column);
      }
    }
    return Optional.empty();
  }

  private Optional<Mismatch> checkValues() {
    int size = actual.size();
    Tie first =
        ordering.offset() > 0 ? Tie.atCut(expected, actual, ordering.keys(), matcher) : Tie.NONE;
    Tie last =
        size == ordering.limit()
            ? Tie.atCut(reversed(expected), reversed(actual), ordering.keys(), matcher)
            : Tie.NONE;
    return checkKeys(first, 0)
        .or(() -> checkWholeRows(first.size(), Math.max(first.size(), size - last.size())))
        .or(() -> checkKeys(last, size - last.size()));
  }

  private Optional<Mismatch> checkKeys(Tie tie, int from) {
    for (int index = from; index < from + tie.size(); index++) {
      for (SortKey key : tie.keys()) {
        if (!matcher.matches(key.index(), expected.get(index), actual.get(index))) {
          return wrongValue(expected.get(index), actual.get(index), key.index());
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Mismatch> checkWholeRows(int from, int to) {
    Pairing.Leftovers leftovers =
        Pairing.of(expected.subList(from, to), actual.subList(from, to), columns.size(), matcher);
    if (leftovers.unexpected().isEmpty()) {
      return Optional.empty();
    }
    Row found = leftovers.unexpected().get(0);
    Row nearest =
        Collections.min(
            leftovers.missing(),
            Comparator.<Row>comparingLong(wanted -> differences(wanted, found))
                .thenComparingInt(wanted -> Math.abs(wanted.number() - found.number())));
    return wrongValue(nearest, found, matcher.firstDifference(nearest, found));
  }

  private long differences(Row wanted, Row found) {
    return IntStream.range(0, columns.size())
        .filter(column -> !matcher.matches(column, wanted, found))
        .count();
  }

  private static List<Row> reversed(List<Row> rows) {
    List<Row> reversed = new ArrayList<>(rows);
    Collections.reverse(reversed);
    return reversed;
  }

  private Optional<Mismatch> wrongValue(Row wanted, Row found, int column) {
    return mismatch(
        Kind.VALUE,
        "%s: expected %s but found %s\n  expected row: %s\n  found row:    %s"
            .formatted(
                place(found, column),
                Values.show(wanted.get(column)),
                Values.show(found.get(column)),
                wanted,
                found));
  }

  private String place(Row row, int column) {
    return "row " + row.number() + ", " + column(column);
  }

  private String column(int index) {
    String name = columns.get(index).name();
    return "column " + (index + 1) + (name.isEmpty() ? "" : " (" + Printable.line(name) + ")");
  }

  private Optional<Mismatch> mismatch(Kind kind, String detail) {
    return Optional.of(new Mismatch(query, kind, detail));
  }
}
