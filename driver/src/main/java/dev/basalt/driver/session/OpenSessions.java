package dev.basalt.driver.session;

import dev.basalt.core.runtime.LargeStacks;
import java.util.Map;
import java.util.WeakHashMap;

/** Counts the sessions of each database, so that no thread of ours outlasts the last one. */
public final class OpenSessions {
  // Weak, so that a private database whose connection was dropped unclosed can be collected.
  private static final Map<Database, Integer> COUNTS = new WeakHashMap<>();

  private OpenSessions() {}

  public static synchronized void add(Database database) {
    COUNTS.merge(database, 1, Integer::sum);
  }

  /** To be called once for each {@link #add}, when the session's work has stopped. */
  public static synchronized void remove(Database database) {
    if (COUNTS.computeIfPresent(database, (unused, count) -> count == 1 ? null : count - 1)
        == null) {
      database.workers().retire();
    }
    if (COUNTS.isEmpty()) {
      LargeStacks.retire();
      TimeLimit.retireThread();
    }
  }
}
