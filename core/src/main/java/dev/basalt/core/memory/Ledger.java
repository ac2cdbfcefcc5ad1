package dev.basalt.core.memory;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that are held, and those of them that cannot be spilled. Thread-safe. */
final class Ledger {
  // Changed in an order that never makes more seem unspillable than is.
  private final AtomicLong used = new AtomicLong();
  private final AtomicLong unspillable = new AtomicLong();

  long used() {
    return used.get();
  }

  long unspillable() {
    return unspillable.get();
  }

  /** False, and nothing taken, if the total would pass the limit. */
  boolean tryTake(long bytes, boolean spillable, long limit) {
    long before;
    do {
      before = used.get();
      if (bytes > limit - before) {
        return false;
      }
    } while (!used.compareAndSet(before, before + bytes));
    if (!spillable) {
      unspillable.addAndGet(bytes);
    }
    return true;
  }

  void giveBack(long bytes, boolean spillable) {
    if (!spillable) {
      unspillable.addAndGet(-bytes);
    }
    used.addAndGet(-bytes);
  }
}
