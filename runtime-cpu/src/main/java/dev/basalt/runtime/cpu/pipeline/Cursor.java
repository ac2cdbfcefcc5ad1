package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * One thread's position in a pipeline. All of it lives in the cursors' fields, so a pipeline can
 * give up its thread between any two calls, in the middle of a join's fan-out too.
 */
public interface Cursor {
  /**
   * Stands for "nothing yet": a cursor returns it rather than work on for long. It has no columns.
   */
  Batch NO_ROWS = new Batch(new Vector[0], 0, 0);

  /**
   * More rows of the current morsel, valid until the next call; null when the morsel is used up.
   */
  @Nullable Batch next();
}
