package dev.basalt.driver.session;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** A database's unfinished executions, so that none outlives its session or its reader. */
final class OpenExecutions {
  private final Set<Execution> open = ConcurrentHashMap.newKeySet();
  private final ReferenceQueue<Cursor> abandoned = new ReferenceQueue<>();

  /** Notices that nobody can read an execution's rows any more. */
  static final class Watch extends PhantomReference<Cursor> {
    private final Execution execution;

    private Watch(Cursor cursor, Execution execution, ReferenceQueue<Cursor> queue) {
      super(cursor, queue);
      this.execution = execution;
    }
  }

  void add(Execution execution) {
    open.add(execution);
  }

  void remove(Execution execution) {
    open.remove(execution);
  }

  /** The execution must keep what this returns. */
  Watch watch(Cursor cursor, Execution execution) {
    return new Watch(cursor, execution, abandoned);
  }

  /**
   * Frees results that were dropped unclosed. Each new statement calls it, which saves a thread.
   */
  void closeAbandoned() {
    for (Reference<?> next = abandoned.poll(); next != null; next = abandoned.poll()) {
      ((Watch) next).execution.close();
    }
  }

  void close(Predicate<Execution> which, String reason) {
    List<Execution> chosen = open.stream().filter(which).toList();
    // All start to stop before the first is waited for.
    chosen.forEach(execution -> execution.cancel(reason));
    chosen.forEach(Execution::close);
  }
}
