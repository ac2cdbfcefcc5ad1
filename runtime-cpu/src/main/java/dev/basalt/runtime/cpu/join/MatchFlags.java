package dev.basalt.runtime.cpu.join;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Which build rows have found a partner. Any thread sets them; they are read once all have
 * finished.
 */
final class MatchFlags {
  private static final VarHandle FLAGS = MethodHandles.arrayElementVarHandle(boolean[].class);

  private final boolean[] flags;

  MatchFlags(int rows) {
    flags = new boolean[rows];
  }

  boolean isSet(int row) {
    return flags[row];
  }

  void set(int row) {
    // Reading first keeps the cache line shared between cores.
    if (!flags[row]) {
      flags[row] = true;
    }
  }

  /** Sets the flag, and returns whether it was set already, by whichever thread. */
  boolean getAndSet(int row) {
    return (boolean) FLAGS.getAndSet(flags, row, true);
  }
}
