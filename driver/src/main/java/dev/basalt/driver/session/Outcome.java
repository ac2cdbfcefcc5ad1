package dev.basalt.driver.session;

/** What a statement gives back: rows, or a count. */
public sealed interface Outcome permits Cursor, Outcome.Count {
  /** The rows that a statement added, which is none for most DDL. */
  record Count(long rows) implements Outcome {
    static final Count NONE = new Count(0);
  }
}
