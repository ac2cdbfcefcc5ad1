package dev.basalt.tpch.logic;

import java.util.List;

/** A statement or a query of a script. */
sealed interface Step {
  int line();

  String sql();

  /** A statement, which must either succeed or fail. */
  record Command(int line, String sql, boolean succeeds) implements Step {}

  /**
   * A query.
   *
   * @param types a letter for each column: I for integer, R for real, T for text
   * @param expected a line for each value, or one line with their number and hash
   */
  record Question(int line, String sql, String types, Sort sort, List<String> expected)
      implements Step {}

  /** How values are ordered before they are compared. */
  enum Sort {
    NOSORT,
    ROWSORT,
    VALUESORT
  }
}
