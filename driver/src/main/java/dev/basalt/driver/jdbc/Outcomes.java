package dev.basalt.driver.jdbc;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a statement's last execution gave, in order: results and counts. Thread-safe. */
final class Outcomes {
  private static final long NO_COUNT = -1;

  private record Entry(@Nullable JdbcResultSet result, long count) {}

  // The first is the current one.
  private final Deque<Entry> entries = new ArrayDeque<>();
  private final List<JdbcResultSet> kept = new ArrayList<>();

  synchronized void add(JdbcResultSet result) {
    entries.add(new Entry(result, NO_COUNT));
  }

  synchronized void add(long count) {
    entries.add(new Entry(null, count));
  }

  synchronized @Nullable JdbcResultSet result() {
    return entries.isEmpty() ? null : entries.getFirst().result();
  }

  synchronized long count() {
    return entries.isEmpty() ? NO_COUNT : entries.getFirst().count();
  }

  /** Moves on, and leaves the current result open. */
  synchronized void advanceKeeping() {
    JdbcResultSet result = pop();
    if (result != null) {
      kept.add(result);
    }
  }

  void advance() throws SQLException {
    JdbcResultSet result = pop();
    if (result != null) {
      result.release();
    }
  }

  private synchronized @Nullable JdbcResultSet pop() {
    return entries.isEmpty() ? null : entries.removeFirst().result();
  }

  void closeKept() throws SQLException {
    release(take(false));
  }

  void closeAll() throws SQLException {
    release(take(true));
  }

  /** The results that were kept, and those still to come. */
  synchronized List<JdbcResultSet> results() {
    List<JdbcResultSet> results = new ArrayList<>(kept);
    for (Entry entry : entries) {
      if (entry.result() != null) {
        results.add(entry.result());
      }
    }
    return results;
  }

  private synchronized List<JdbcResultSet> take(boolean all) {
    List<JdbcResultSet> taken = all ? results() : List.copyOf(kept);
    kept.clear();
    if (all) {
      entries.clear();
    }
    return taken;
  }

  /** Never under the lock: closing waits for the thread that is reading, and cancel must not. */
  private static void release(List<JdbcResultSet> results) throws SQLException {
    for (JdbcResultSet result : results) {
      result.release();
    }
  }
}
