package dev.basalt.core.memory;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.spill.SpillFiles;
import dev.basalt.core.spill.Tier;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * The memory that one database may use, shared by all its statements. Part of what is in use is
 * stored batches, which are spilled to make room for anything else. Thread-safe.
 */
public final class MemoryBudget {
  /** Stored batches leave this share free, so that a small request need not wait for the disk. */
  private static final int HEADROOM_DIVISOR = 6;

  private static final long PAUSE_NANOS = 100_000;

  private final SharedHeap heap;
  private final Ledger ledger = new Ledger();
  private final Tenants tenants = new Tenants(this);
  private final Set<BatchStore> stores = ConcurrentHashMap.newKeySet();
  private final AtomicInteger threadsMakingRoom = new AtomicInteger();
  private volatile long limit;
  private volatile Path spillDirectory = Path.of(System.getProperty("java.io.tmpdir"));

  /** A budget that only its limit bounds. */
  public MemoryBudget(long limit) {
    this(limit, new SharedHeap(Long.MAX_VALUE));
  }

  public MemoryBudget(long limit, SharedHeap heap) {
    this.limit = limit;
    this.heap = heap;
    heap.join(this, ledger);
  }

  /** The limit, or less if the heap is too small for it. Buffers are sized by this. */
  public long limit() {
    return Math.min(limit, heap.ceilingFor(limit));
  }

  /** Stored batches that are over a lower limit go when memory is next asked for. */
  public void setLimit(long newLimit) {
    limit = newLimit;
  }

  public long used() {
    return ledger.used();
  }

  /** What could be had by spilling all that can be. */
  public long available() {
    return available(heap.ceilingFor(limit));
  }

  private long available(long ceiling) {
    return Math.min(limit - ledger.unspillable(), ceiling - heap.ledger().unspillable());
  }

  /** As {@link #available}, for what cannot be done without. */
  long obtainable() {
    return available(heap.most());
  }

  /** How many bytes of stored batches should go, to leave the usual room for other needs. */
  public long pressure() {
    long ceiling = heap.ceilingFor(limit);
    return Math.max(
        0, Math.max(used() - lessHeadroom(limit), heap.ledger().used() - lessHeadroom(ceiling)));
  }

  private static long lessHeadroom(long bytes) {
    return bytes - bytes / HEADROOM_DIVISOR;
  }

  public Path spillDirectory() {
    return spillDirectory;
  }

  /** Also removes what a crash left there. */
  public void setSpillDirectory(Path directory) {
    spillDirectory = directory;
    SpillFiles.removeStaleOnce(directory);
  }

  /** Opens an account for something that is no statement's work, and so never waits. */
  public MemoryAccount openAccount() {
    return new MemoryAccount(this, tenants, null);
  }

  /** Opens an account for a statement. All that have the same cancellation share one fair share. */
  public MemoryAccount openAccount(Cancellation statement) {
    return new MemoryAccount(this, tenants, statement);
  }

  public void register(BatchStore store) {
    stores.add(store);
  }

  public void unregister(BatchStore store) {
    stores.remove(store);
  }

  /** For a store. It spills nothing else to make room, nor takes room that another is making. */
  public boolean tryTakeSpillable(long bytes) {
    return threadsMakingRoom.get() == 0
        && takeIfFree(bytes, true, lessHeadroom(limit), lessHeadroom(heap.ceilingFor(limit)));
  }

  public void giveBackSpillable(long bytes) {
    giveBack(bytes, true);
  }

  /** Spills stored batches if need be. */
  boolean tryTake(long bytes) {
    return tryTake(bytes, heap.ceilingFor(limit));
  }

  /** As {@link #tryTake(long)}, for what cannot be done without. */
  boolean tryTakeEssential(long bytes) {
    return tryTake(bytes) || tryTake(bytes, heap.most());
  }

  private boolean tryTake(long bytes, long ceiling) {
    if (takeIfFree(bytes, false, limit, ceiling)) {
      return true;
    }
    heap.forgetDropped();
    threadsMakingRoom.incrementAndGet();
    try {
      while (bytes <= available(ceiling)) {
        long freed =
            spill(bytes - (limit - used())) + heap.spill(bytes - (ceiling - heap.ledger().used()));
        if (takeIfFree(bytes, false, limit, ceiling)) {
          return true;
        }
        if (freed == 0) {
          // What is left is being read or spilled by another thread, which will not take long.
          LockSupport.parkNanos(PAUSE_NANOS);
          heap.forgetDropped();
        }
      }
      return false;
    } finally {
      threadsMakingRoom.decrementAndGet();
    }
  }

  /** Returns the bytes that were freed. */
  long spill(long wanted) {
    long freed = 0;
    for (BatchStore store : stores) {
      freed += store.spill(Tier.HOST, wanted - freed);
    }
    return freed;
  }

  private boolean takeIfFree(long bytes, boolean spillable, long ownLimit, long ceiling) {
    if (!ledger.tryTake(bytes, spillable, ownLimit)) {
      return false;
    }
    if (!heap.ledger().tryTake(bytes, spillable, ceiling)) {
      ledger.giveBack(bytes, spillable);
      return false;
    }
    return true;
  }

  void giveBack(long bytes, boolean spillable) {
    heap.ledger().giveBack(bytes, spillable);
    ledger.giveBack(bytes, spillable);
  }

  /** Whether an array could be held at all, even with nothing beside it. */
  boolean couldEverHold(long bytes) {
    return bytes <= Math.min(limit, heap.most());
  }

  /** The error for a holder that has some bytes and cannot have more. */
  BasaltException refusal(String holder, long held, long more) {
    String need = "Out of memory: %s needs %s".formatted(holder, describe((double) held + more));
    if (more > limit - ledger.unspillable()) {
      return ErrorCode.OUT_OF_MEMORY.exception(
          "%s, but %s of the %s allowed is in use and cannot be spilled. Raise memory_limit, or make the query hold less"
              .formatted(need, describe((double) ledger.unspillable()), describe((double) limit)));
    }
    return ErrorCode.OUT_OF_MEMORY.exception(
        "%s, but the JVM's heap has room for only %s of memory_limit, and its databases hold %s. Raise the heap (-Xmx), or make the query hold less"
            .formatted(
                need,
                describe((double) heap.most()),
                describe((double) heap.ledger().unspillable())));
  }

  private static String describe(double bytes) {
    return bytes < 1e5
        ? String.format(Locale.ROOT, "%.1f KB", bytes / 1e3)
        : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }
}
