package dev.basalt.storage;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A lock for which a statement waits only until it is cancelled. Reentrant. */
final class Turn {
  private static final int POLL_MILLISECONDS = 20;

  private final ReentrantLock lock = new ReentrantLock(true);

  <T extends @Nullable Object> T call(Cancellation cancellation, Supplier<T> action) {
    await(cancellation);
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  void run(Cancellation cancellation, Runnable action) {
    await(cancellation);
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }

  /** For what must happen even on an interrupted thread. */
  void runRegardless(Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }

  private void await(Cancellation cancellation) {
    try {
      // A timed wait loses its place in the queue, but so does everyone behind a long holder.
      while (!lock.tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        cancellation.check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw ErrorCode.CANCELLED.exception("The statement's thread was interrupted", e);
    }
  }
}
