package dev.basalt.tpch.logic;

import dev.basalt.tpch.validate.Printable;

/**
 * A step that did not go as its script says.
 *
 * @param cause the words by which errors are grouped
 */
record Finding(Kind kind, String script, Step step, String cause, String detail) {
  enum Kind {
    /** A wrong result that the witness does not give. */
    WRONG,
    /** A result that differs from the script's, and that the witness gives too. */
    SHARED,
    /** A query that failed, or that uses a table which a failed statement should have changed. */
    ERROR,
    STATEMENT
  }

  String place() {
    return script + ":" + step.line();
  }

  @Override
  public String toString() {
    return Printable.lines(
        "%s %s\n%s%s".formatted(kind, place(), step.sql().indent(2), detail.indent(2)));
  }
}
