package dev.basalt.core.runtime;

import dev.basalt.core.error.ErrorCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that succeed or fail together. Its owner's thread works on them alongside the pool's, so
 * they finish even if the pool is busy or closed.
 */
public final class TaskGroup {
  /** Made beforehand, since tasks must be stopped even when the heap is full. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // A marker, which is never thrown.
  private static final Throwable STOPPED = new Throwable(null, null, false, false) {};

  private final Cancellation cancellation;
  private final WorkerPool pool;

  // Guarded by this.
  private final Deque<Task> ready;
  private final List<Task> paused;
  private int running;
  private int requestedHelpers;
  private int resumptions;
  private final int maxHelpers;

  private volatile @Nullable Throwable failure;

  TaskGroup(List<? extends Task> tasks, Cancellation cancellation, WorkerPool pool) {
    this.cancellation = cancellation;
    this.pool = pool;
    this.ready = new ArrayDeque<>(tasks);
    this.paused = new ArrayList<>(tasks.size());
    this.maxHelpers = Math.min(tasks.size(), pool.parallelism()) - 1;
    requestHelpers();
  }

  /**
   * Works, or waits for the pool's work, until the condition holds or every task is done. The
   * condition may change only through a task's step. A failure is thrown once no task is running.
   * An interrupt of this thread is a failure, and stays set.
   */
  public void workUntil(BooleanSupplier condition) {
    while (true) {
      Task task;
      int seenResumptions;
      synchronized (this) {
        if (Thread.currentThread().isInterrupted()) {
          failForInterrupt();
        }
        if (failure != null) {
          awaitIdle();
          throw rethrow(failure);
        }
        if (condition.getAsBoolean()) {
          requestHelpers();
          return;
        }
        task = ready.poll();
        if (task == null) {
          if (running > 0) {
            awaitStep();
            continue;
          }
          if (!paused.isEmpty()) {
            throw new IllegalStateException("Every task is paused");
          }
          return;
        }
        running++;
        seenResumptions = resumptions;
      }
      step(task, seenResumptions);
    }
  }

  /** Lets the paused tasks run again. */
  public synchronized void resume() {
    resumptions++;
    if (!paused.isEmpty()) {
      // Unlike addAll, this allocates nothing, so a full heap cannot leave tasks unattended.
      for (int i = 0; i < paused.size(); i++) {
        ready.add(paused.get(i));
      }
      paused.clear();
      requestHelpers();
      notifyAll();
    }
  }

  /** Abandons the tasks, and returns once none is running. */
  public synchronized void stop() {
    fail(STOPPED);
    awaitIdle();
  }

  private synchronized void requestHelpers() {
    for (int wanted = ready.size(); wanted > 0 && requestedHelpers < maxHelpers; wanted--) {
      requestedHelpers++;
      pool.submit(this::help);
    }
  }

  private void help() {
    do {
      Task task;
      int seenResumptions;
      synchronized (this) {
        task = failure == null ? ready.poll() : null;
        if (task == null) {
          requestedHelpers--;
          return;
        }
        running++;
        seenResumptions = resumptions;
      }
      step(task, seenResumptions);
    } while (!pool.othersAreWaiting());
    pool.submit(this::help);
  }

  private void step(Task task, int seenResumptions) {
    Task.Progress progress = Task.Progress.DONE;
    try {
      cancellation.check();
      cancellation.activity().noteProgress();
      progress = task.step();
    } catch (RuntimeException | Error e) {
      fail(e);
    }
    synchronized (this) {
      running--;
      // A resumption during the step may be the very one that the task would wait for.
      if (progress == Task.Progress.PAUSED && seenResumptions == resumptions) {
        paused.add(task);
      } else if (progress != Task.Progress.DONE) {
        ready.addFirst(task);
      }
      notifyAll();
    }
  }

  private synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  private void failForInterrupt() {
    fail(ErrorCode.CANCELLED.exception("The statement's thread was interrupted"));
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private void awaitStep() {
    try {
      wait();
    } catch (InterruptedException e) {
      failForInterrupt();
      awaitIdle();
      Thread.currentThread().interrupt();
    }
  }

  private void awaitIdle() {
    while (running > 0) {
      awaitStep();
    }
  }

  private static RuntimeException rethrow(Throwable cause) {
    if (STOPPED.equals(cause)) {
      return ErrorCode.CANCELLED.exception("The statement was closed");
    }
    if (cause instanceof OutOfMemoryError) {
      return ErrorCode.OUT_OF_MEMORY.exception(
          "Out of memory: the JVM's heap is full. Lower memory_limit or raise the heap (-Xmx)",
          cause);
    }
    if (cause instanceof Error error) {
      throw error;
    }
    return (RuntimeException) cause;
  }
}
