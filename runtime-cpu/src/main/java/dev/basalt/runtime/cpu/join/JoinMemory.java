package dev.basalt.runtime.cpu.join;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.runtime.cpu.pipeline.Execution;

/**
 * One join's reservation. Room for the index is set aside with the rows, while the join can still
 * choose to spill, and is drawn on when the index is made. Thread-safe.
 */
final class JoinMemory {
  private static final long NEGLIGIBLE_BYTES = 4096;

  private final MemoryAccount.Reservation reservation;
  private long spare;

  JoinMemory(Execution execution) {
    reservation = execution.reserve("a join");
  }

  MemoryAccount.Reservation reservation() {
    return reservation;
  }

  /** Raises what is set aside to this much, unless the join should spill instead. */
  synchronized boolean trySetAside(long bytes) {
    if (bytes > spare && !reservation.tryAdd(bytes - spare)) {
      return false;
    }
    spare = Math.max(spare, bytes);
    return true;
  }

  /** Sets exactly this much aside. */
  synchronized void setAside(long bytes) {
    reservation.add(bytes - spare);
    spare = bytes;
  }

  /** Draws on what is set aside, and then on the budget. A negative amount is put back. */
  synchronized void use(long bytes) {
    if (bytes > spare) {
      setAside(bytes);
    }
    spare -= bytes;
  }

  /** Asks for something that the join can do without, such as a filter for scans. */
  boolean tryAddExtra(long bytes) {
    if (bytes > NEGLIGIBLE_BYTES) {
      return reservation.tryAdd(bytes);
    }
    reservation.add(bytes);
    return true;
  }
}
