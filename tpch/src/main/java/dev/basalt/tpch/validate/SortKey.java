package dev.basalt.tpch.validate;

import org.jspecify.annotations.Nullable;

/** One term of an ORDER BY, over a column of the result. Columns count from 1, as in SQL. */
public record SortKey(int column, boolean isDescending, boolean hasNullsFirst) {
  public SortKey {
    if (column < 1) {
      throw new IllegalArgumentException("Columns count from 1, not " + column);
    }
  }

  /** Ascending, with NULL last because it sorts highest. */
  public static SortKey ascending(int column) {
    return new SortKey(column, false, false);
  }

  /** Descending, with NULL first because it sorts highest. */
  public static SortKey descending(int column) {
    return new SortKey(column, true, true);
  }

  public SortKey nullsFirst() {
    return new SortKey(column, isDescending, true);
  }

  public SortKey nullsLast() {
    return new SortKey(column, isDescending, false);
  }

  int index() {
    return column - 1;
  }

  int compare(Row left, Row right) {
    return compareValues(left.get(index()), right.get(index()));
  }

  private int compareValues(@Nullable Object left, @Nullable Object right) {
    boolean reversed = (left == null || right == null) ? hasNullsFirst : isDescending;
    return reversed ? Values.compare(right, left) : Values.compare(left, right);
  }

  @Override
  public String toString() {
    return (isDescending ? "DESC" : "ASC") + (hasNullsFirst ? " NULLS FIRST" : " NULLS LAST");
  }
}
