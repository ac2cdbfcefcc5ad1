package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.vector.Batch;

/** One thread's end of a pipeline. */
public interface Sink {
  /** Takes some rows, which are valid only during the call. */
  void write(Batch batch);
}
