package dev.basalt.planner;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Where planning runs. A caller's thread may have a small stack and a foreign class loader, and
 * would keep Calcite's thread-locals, and with them the driver's classes, for as long as it lives.
 */
final class PlanningThreads {
  // Address space, of which only what the deepest statement touches becomes memory.
  private static final long STACK_BYTES = 64L << 20;
  private static final long IDLE_SECONDS = 5;

  private static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          PlanningThreads::newThread);

  private PlanningThreads() {}

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "basalt-planner", STACK_BYTES, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(PlanningThreads.class.getClassLoader());
    return thread;
  }

  /** Waits for the work. However that fails, the error is one from the catalogue. */
  static <T> T run(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, THREADS).join();
    } catch (CompletionException e) {
      throw catalogued(requireNonNull(e.getCause()));
    }
  }

  private static BasaltException catalogued(Throwable failure) {
    // Calcite wraps what its callbacks throw.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BasaltException known) {
        return known;
      }
      if (cause instanceof StackOverflowError) {
        return ErrorCode.STATEMENT_TOO_COMPLEX.exception(
            "The statement is nested too deeply to plan. Simplify or split it");
      }
      if (cause instanceof OutOfMemoryError) {
        return ErrorCode.OUT_OF_MEMORY.exception(
            "The Java heap ran out while planning. Split the statement or raise -Xmx", cause);
      }
    }
    return ErrorCode.INTERNAL.exception(
        "Planning failed unexpectedly. This is a bug in Basalt; please report it with the statement",
        failure);
  }
}
