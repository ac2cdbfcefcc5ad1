package dev.basalt.core.memory;

import java.util.concurrent.atomic.AtomicLong;
import dev.basalt.core.spill.BatchStore;
import java.util.concurrent.ConcurrentHashMap;
import dev.basalt.core.error.ErrorCode;
import java.util.Locale;
import java.nio.file.Path;
import java.util.Set;
import dev.basalt.core.spill.Tier;

/**
 * The memory that one database may use, shared by all its statements. Part of what is in use is stored
 * batches, which are spilled to make room for anything else. Thread-safe.
 */
public final class MemoryBudget {
  private final AtomicLong used = new AtomicLong();
  private final AtomicLong spillable = new AtomicLong();
  private final Set<BatchStore> stores = ConcurrentHashMap.newKeySet();
  
  private volatile long limit;
  private volatile Path spillDirectory = Path.of(System.getProperty("java.io.tmpdir"));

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

  /** What could be had by spilling all that can be. */
  public long available() {
    return limit - used.get() + spillable.get();
  }

  public Path spillDirectory() {
    return spillDirectory;
  }

  public void setSpillDirectory(Path directory) {
    spillDirectory = directory;
  }

  /** Opens an account for one statement, or for anything else that ends at a known time. */
  public MemoryAccount openAccount() {
    return new MemoryAccount(this);
  }

  public void register(BatchStore store) {
    stores.add(store);
  }

  public void unregister(BatchStore store) {
    stores.remove(store);
  }

  /** For a store. It spills nothing else to make room. */
  public boolean tryTakeSpillable(long bytes) {
    boolean taken = takeIfFree(bytes);
    if (taken) {
      spillable.addAndGet(bytes);
    }
    return taken;
  }

  public void giveBackSpillable(long bytes) {
    spillable.addAndGet(-bytes);
    giveBack(bytes);
  }

  void take(long bytes, String holder, long held) {
    if (!tryTake(bytes)) {
      throw ErrorCode.OUT_OF_MEMORY.exception(
          "Out of memory: %s needs %s, but %s of the %s allowed is in use. Raise memory_limit, or make the query hold less"
              .formatted(holder, describe(held + bytes), describe(used()), describe(limit)));
    }
  }

  /** Spills stored batches if need be. */
  boolean tryTake(long bytes) {
    while (!takeIfFree(bytes)) {
      if (bytes > available()) {
        return false;
      }
      long shortfall = bytes - (limit - used());
      long freed = 0;
      for (BatchStore store : stores) {
        freed += store.spill(Tier.HOST, shortfall - freed);
      }
      if (freed == 0) {
        // What is left is in use or being spilled by another thread, which will not take long.
        Thread.yield();
      }
    }
    return true;
  }

  private boolean takeIfFree(long bytes) {
    while (true) {
      long before = used.get();
      if (bytes > 0 && bytes > limit - before) {
        return false;
      }
      if (used.compareAndSet(before, before + bytes)) {
        return true;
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
