package dev.basalt.storage.file;

import dev.basalt.core.memory.MemoryAccount;

/**
 * Pays for buffers that are filled again and again. The reservation follows the most that one
 * filling has needed, since the buffers keep their size. For one thread.
 */
public final class MemoryMeter {
  private static final long STEP = 4 << 10;

  private final MemoryAccount.Reservation reservation;
  private long used;
  private long reserved;

  /** The holder is named when memory runs out. */
  public MemoryMeter(MemoryAccount memory, String holder) {
    this.reservation = memory.reserve(holder);
  }

  /** To be called before the bytes are allocated. Fails with 53200. */
  public void add(long bytes) {
    used += bytes;
    if (used > reserved) {
      long wanted = used + used / 8 + STEP;
      reservation.resize(wanted);
      reserved = wanted;
    }
  }

  /** The bytes that were added in this filling. */
  public long used() {
    return used;
  }

  /** Begins another filling. */
  public void restart() {
    used = 0;
  }

  /** Gives everything back, once the buffers are dropped. */
  public void release() {
    reservation.release();
    used = 0;
    reserved = 0;
  }
}
