package dev.basalt.tpch.validate;

/**
 * Why a result is wrong.
 *
 * @param query the name or text that the validator was given
 * @param detail the row, the column and both values, as far as they apply
 */
public record Mismatch(String query, Kind kind, String detail) {
  /** The check that failed. They run in this order. */
  public enum Kind {
    COLUMN_COUNT,
    COLUMN_TYPE,
    ROW_COUNT,
    ORDER,
    VALUE
  }

  @Override
  public String toString() {
    return Printable.lines(query) + ": " + detail;
  }
}
