package dev.basalt.core.runtime;

/** Work that can give up its thread between short steps. One thread at a time runs it. */
public interface Task {
  /** What a task needs after a step. */
  enum Progress {
    /** Another step, as soon as it is its turn. */
    MORE,
    /** Nothing, until its group is {@linkplain TaskGroup#resume resumed}. */
    PAUSED,
    DONE
  }

  /** Does about a millisecond of work, or less. */
  Progress step();
}
