package dev.basalt.planner;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.LargeStacks;
import java.util.function.Supplier;

/**
 * Where planning runs. A caller's thread may have a small stack and a foreign class loader, and
 * would keep Calcite's thread-locals, and with them the driver's classes, for as long as it lives.
 */
final class PlanningThreads {
  private PlanningThreads() {}

  /** Waits for the work. However that fails, the error is one from the catalogue. */
  static <T> T run(Supplier<T> work) {
    return run(work, () -> {});
  }

  static <T> T run(Supplier<T> work, Runnable onInterrupt) {
    try {
      return LargeStacks.call(work, onInterrupt);
    } catch (RuntimeException | Error e) {
      throw catalogued(e);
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
