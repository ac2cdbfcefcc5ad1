package dev.basalt.core.runtime;

import dev.basalt.core.memory.MemoryAccount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A database's threads. A statement's own thread always works on its tasks, so the pool has one
 * thread fewer than the parallelism, and a short query never waits behind a long one. The pool's
 * threads are daemons, take turns between statements, and end when idle.
 */
public final class WorkerPool implements AutoCloseable {
  private static final int IDLE_SECONDS = 5;
  private static final ThreadLocal<@Nullable ThreadPoolExecutor> EMPLOYER = new ThreadLocal<>();

  private final Threads<ThreadPoolExecutor> helpers;
  private volatile int parallelism;
  private volatile boolean closed;

  public WorkerPool(int parallelism) {
    this.parallelism = parallelism;
    this.helpers = new Threads<>(this::newExecutor);
  }

  private ThreadPoolExecutor newExecutor() {
    int threads = Math.max(1, parallelism - 1);
    ThreadPoolExecutor executor =
        new ThreadPoolExecutor(
            threads, threads, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    executor.setThreadFactory(
        work ->
            LargeStacks.newThread(
                () -> {
                  EMPLOYER.set(executor);
                  work.run();
                },
                "basalt-worker"));
    executor.allowCoreThreadTimeOut(true);
    return executor;
  }

  /** Runs a wait. If this is a pool's thread, another takes its place meanwhile. */
  public static void whileBlocked(Runnable wait) {
    ThreadPoolExecutor executor = EMPLOYER.get();
    if (executor == null) {
      wait.run();
      return;
    }
    try {
      synchronized (executor) {
        executor.setMaximumPoolSize(executor.getMaximumPoolSize() + 1);
        executor.setCorePoolSize(executor.getCorePoolSize() + 1);
      }
      wait.run();
    } finally {
      synchronized (executor) {
        executor.setCorePoolSize(executor.getCorePoolSize() - 1);
        executor.setMaximumPoolSize(executor.getMaximumPoolSize() - 1);
      }
    }
  }

  /** How many threads one statement may keep busy. */
  public int parallelism() {
    return parallelism;
  }

  public synchronized void setParallelism(int newParallelism) {
    if (newParallelism != parallelism) {
      parallelism = newParallelism;
      helpers.retire();
    }
  }

  /** Ends the threads as soon as they are idle. Later work starts new ones. */
  public void retire() {
    helpers.retire();
  }

  /** Starts the tasks. The caller must then work on them through the group, or stop it. */
  public TaskGroup start(List<? extends Task> tasks, Cancellation cancellation) {
    return new TaskGroup(tasks, cancellation, this);
  }

  /** Runs tasks that never pause to their end, and throws the first failure. */
  public void run(List<? extends Task> tasks, Cancellation cancellation) {
    start(tasks, cancellation).workUntil(() -> false);
  }

  /**
   * As {@link #run}, for tasks that take memory. While their statement is held back they pause, and
   * only this thread waits.
   */
  public void runInTurn(
      List<? extends Task> tasks, Cancellation cancellation, MemoryAccount memory) {
    AtomicBoolean paused = new AtomicBoolean();
    List<Task> polite = new ArrayList<>();
    for (Task task : tasks) {
      polite.add(
          () -> {
            if (!memory.isHeldBack()) {
              return task.step();
            }
            paused.set(true);
            return Task.Progress.PAUSED;
          });
    }
    TaskGroup group = start(polite, cancellation);
    for (group.workUntil(paused::get); paused.get(); group.workUntil(paused::get)) {
      try {
        memory.awaitTurn();
      } catch (RuntimeException | Error e) {
        group.stop();
        throw e;
      }
      paused.set(false);
      group.resume();
    }
  }

  /** Runs a short action for each number from 0 to {@code count - 1}, in parallel. */
  public void forEach(int count, Cancellation cancellation, IntConsumer action) {
    forEach(count, parallelism, cancellation, action);
  }

  /** As {@link #forEach(int, Cancellation, IntConsumer)}, on at most so many threads. */
  public void forEach(int count, int threads, Cancellation cancellation, IntConsumer action) {
    AtomicInteger next = new AtomicInteger();
    Task task =
        () -> {
          int index = next.getAndIncrement();
          if (index >= count) {
            return Task.Progress.DONE;
          }
          action.accept(index);
          return Task.Progress.MORE;
        };
    run(Collections.nCopies(Math.min(count, threads), task), cancellation);
  }

  void submit(Runnable turn) {
    try {
      if (!closed) {
        helpers.execute(turn);
      }
    } catch (OutOfMemoryError ignored) {
      // The heap is full or the system has no more threads. The statement's own does the work.
    }
  }

  boolean othersAreWaiting() {
    return helpers.hasBacklog();
  }

  /** Ends the threads. Statements still running finish on their own threads. */
  @Override
  public void close() {
    closed = true;
    helpers.retire();
  }
}
