package dev.basalt.core.runtime;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads with room to recurse through the deepest statement that the limits allow. A caller's own
 * thread may have a small stack, and a foreign class loader.
 */
public final class LargeStacks {
  // Address space, of which only what the deepest statement touches becomes memory.
  private static final long STACK_BYTES = 256L << 20;
  private static final long IDLE_SECONDS = 5;
  private static final Threads<ThreadPoolExecutor> THREADS =
      new Threads<>(
          () ->
              new ThreadPoolExecutor(
                  0,
                  Integer.MAX_VALUE,
                  IDLE_SECONDS,
                  TimeUnit.SECONDS,
                  new SynchronousQueue<>(),
                  work -> newThread(work, "basalt-statement")));

  private LargeStacks() {}

  /** Ends the threads as soon as they are idle. Later work starts new ones. */
  public static void retire() {
    THREADS.retire();
  }

  /** A daemon that keeps nothing of the thread that made it. */
  public static Thread newThread(Runnable work, String name) {
    Thread thread = new Thread(null, work, name, STACK_BYTES, false);
    thread.setDaemon(true);
    // An idle thread that finds the heap full just ends. A host's handler might end the process.
    Thread.UncaughtExceptionHandler usual = thread.getUncaughtExceptionHandler();
    thread.setUncaughtExceptionHandler(
        (ended, failure) -> {
          if (!(failure instanceof OutOfMemoryError)) {
            usual.uncaughtException(ended, failure);
          }
        });
    thread.setContextClassLoader(LargeStacks.class.getClassLoader());
    return thread;
  }

  /**
   * Has such a thread do the work, and gives its result or throws its failure. An interrupt does
   * not end the wait: it runs the action, which may stop the work, and stays set.
   */
  public static <T extends @Nullable Object> T call(Supplier<T> work, Runnable onInterrupt) {
    FutureTask<T> task = new FutureTask<>(work::get);
    THREADS.execute(task);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
          onInterrupt.run();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
