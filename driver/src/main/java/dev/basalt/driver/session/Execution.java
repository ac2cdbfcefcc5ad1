package dev.basalt.driver.session;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.storage.Lease;
import dev.basalt.storage.Work;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.scan.StatementFiles;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a statement or batch, from planning to its last row, and all that it holds meanwhile.
 * One thread works on it; any may cancel or close it.
 */
public final class Execution implements AutoCloseable {
  private record Stop(String reason, boolean isTimeout) {}

  private final Session session;
  private final Consumer<String> warnings;
  private final Cancellation cancellation = new Cancellation();
  private final @Nullable TimeLimit timeLimit;
  private final AtomicReference<@Nullable Stop> stop = new AtomicReference<>();

  // Guarded by this, which the working thread holds.
  private @Nullable MemoryAccount memory;
  private @Nullable BatchStream stream;
  private @Nullable Lease lease;
  private @Nullable StatementFiles files;
  private boolean working;
  private OpenExecutions.@Nullable Watch watch;
  private GeneratedKeys keys = new GeneratedKeys(GeneratedKeys.NONE);

  Execution(Session session, Duration timeout, Consumer<String> warnings) {
    this.session = session;
    this.warnings = warnings;
    this.timeLimit = timeout.isZero() ? null : new TimeLimit(timeout, () -> timeOut(timeout));
  }

  Session session() {
    return session;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  Work asWork() {
    return new Work(session.database().workers(), cancellation, warnings);
  }

  /** The share of its inputs that the statement has read, if known. Any thread may ask. */
  public OptionalDouble progress() {
    return cancellation.progress().fraction();
  }

  /** Has its INSERTs note their keys there. */
  public synchronized void collectKeys(GeneratedKeys collector) {
    keys = collector;
  }

  synchronized GeneratedKeys keys() {
    return keys;
  }

  void warn(String message) {
    warnings.accept(message);
  }

  /** Makes the work fail with 57014 at its next step. The first reason stands. */
  public void cancel(String reason) {
    stop(new Stop(reason, false));
  }

  private void timeOut(Duration timeout) {
    String reason =
        "The statement ran past its timeout of %s s and was cancelled. Raise the timeout, or ask for less";
    stop(new Stop(reason.formatted(timeout.toSeconds()), true));
  }

  private void stop(Stop why) {
    stop.compareAndSet(null, why);
    cancellation.cancel(requireNonNull(stop.get()).reason());
  }

  public boolean timedOut() {
    Stop why = stop.get();
    return why != null && why.isTimeout();
  }

  /** Does some of the work, on the clock. Whatever it throws ends the execution. */
  synchronized <T extends @Nullable Object> T work(Supplier<T> step) {
    if (working) {
      return step.get();
    }
    boolean succeeded = false;
    working = true;
    cancellation.activity().resume();
    try {
      cancellation.check();
      T result = timeLimit == null ? step.get() : timeLimit.spendOn(step);
      succeeded = true;
      return result;
    } finally {
      working = false;
      if (succeeded) {
        cancellation.activity().rest();
      } else {
        close();
      }
    }
  }

  /** Keeps a snapshot readable until the execution ends, in place of any earlier one. */
  synchronized CatalogSnapshot hold(Lease next) {
    releaseAll();
    lease = next;
    return next.catalog();
  }

  /**
   * Starts a statement's use of files, in place of any earlier one's. They close with the
   * execution.
   */
  synchronized StatementFiles newFiles(ExecutionTime time) {
    closeFiles();
    Database database = session.database();
    files =
        new StatementFiles(
            new FileResources(
                database.memory(), database.workers(), cancellation, time.zone(), warnings),
            time,
            session.settings()::requireFileAccess);
    return files;
  }

  private void closeFiles() {
    if (files != null) {
      files.close();
      files = null;
    }
  }

  /** Starts a plan, in place of any earlier one. Its stream and memory end with the execution. */
  synchronized BatchStream start(Function<MemoryAccount, BatchStream> plan) {
    releasePlan();
    memory = session.database().memory().openAccount(cancellation);
    stream = plan.apply(memory);
    return stream;
  }

  /** Ends the execution if the cursor is ever dropped unclosed. */
  synchronized void endWith(Cursor cursor) {
    watch = session.database().executions().watch(cursor, this);
  }

  /** Stops the work and frees what it held. Returns once no thread is working on it. */
  @Override
  public void close() {
    cancel("The statement was closed");
    synchronized (this) {
      session.database().executions().remove(this);
      if (watch != null) {
        watch.clear();
      }
      try {
        releaseAll();
      } finally {
        closeFiles();
      }
    }
  }

  private void releaseAll() {
    try {
      releasePlan();
    } finally {
      if (lease != null) {
        lease.close();
        lease = null;
      }
    }
  }

  synchronized void releasePlan() {
    try {
      if (stream != null) {
        stream.close();
      }
    } finally {
      stream = null;
      if (memory != null) {
        memory.close();
      }
    }
  }
}
