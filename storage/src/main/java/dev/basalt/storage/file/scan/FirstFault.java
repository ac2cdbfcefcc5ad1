package dev.basalt.storage.file.scan;

import dev.basalt.core.error.BasaltException;
import org.jspecify.annotations.Nullable;

/** Of the faults that parallel steps meet, keeps the one that reading in order would meet first. */
public final class FirstFault {
  private volatile long position = Long.MAX_VALUE;
  private @Nullable BasaltException fault;

  /** Runs the step and returns whether it succeeded. One that lies past a fault is not run. */
  public boolean attempt(long at, Runnable step) {
    if (at >= position) {
      return false;
    }
    try {
      step.run();
      return true;
    } catch (BasaltException e) {
      report(at, e);
      return false;
    }
  }

  private synchronized void report(long at, BasaltException found) {
    if (at < position) {
      position = at;
      fault = found;
    }
  }

  public synchronized void rethrow() {
    if (fault != null) {
      throw fault;
    }
  }
}
