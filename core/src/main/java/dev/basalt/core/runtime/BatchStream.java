package dev.basalt.core.runtime;

import dev.basalt.core.vector.Batch;
import org.jspecify.annotations.Nullable;

/** Rows that one consumer pulls. While it does not pull, the producer holds no thread. */
public interface BatchStream extends AutoCloseable {
  /** The next rows, never none, valid until the next call; or null at the end. */
  @Nullable Batch next();

  /** Says that nothing refers to the last batch any more, so that its arrays may serve again. */
  default void recycle() {}

  /**
   * Stops the work and returns once no thread is doing any. Safe to repeat, and from any thread.
   */
  @Override
  void close();
}
