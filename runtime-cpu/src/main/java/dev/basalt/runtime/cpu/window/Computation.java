package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.Vector;

/** A call that is ready to run on some sorted rows. Threads share it. */
interface Computation {
  Evaluation newEvaluation();

  /** One thread's state. It is fastest when given rows in order. */
  interface Evaluation {
    /** Replaces the vector's contents with the values for at most a batch of rows. */
    void compute(int from, int count, Vector result);
  }
}
