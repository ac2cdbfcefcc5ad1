package dev.basalt.core.memory;

import dev.basalt.core.error.ErrorCode;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** The memory that one database may use, shared by all its statements. Thread-safe. */
public final class MemoryBudget {
  private final AtomicLong used = new AtomicLong();
  private volatile long limit;

  public MemoryBudget(long limit) {
    this.limit = limit;
  }

  public long limit() {
    return limit;
  }

  public void setLimit(long newLimit) {
    limit = newLimit;
  }

  public long used() {
    return used.get();
  }

  /** Opens an account for one statement, or for anything else that ends at a known time. */
  public MemoryAccount openAccount() {
    return new MemoryAccount(this);
  }

  void take(long bytes, String holder, long held) {
    while (true) {
      long before = used.get();
      if (bytes > 0 && bytes > limit - before) {
        throw ErrorCode.OUT_OF_MEMORY.exception(
            "Out of memory: %s needs %s, but %s of the %s allowed is in use. Raise memory_limit, or make the query hold less"
                .formatted(holder, describe(held + bytes), describe(before), describe(limit)));
      }
      if (used.compareAndSet(before, before + bytes)) {
        return;
      }
    }
  }

  void giveBack(long bytes) {
    used.addAndGet(-bytes);
  }

  private static String describe(long bytes) {
    return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }
}
