package dev.basalt.core.memory;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The heap that all databases in a JVM draw on. Whatever their limits add up to, they spill before
 * they fill it together. Thread-safe.
 */
public final class SharedHeap {
  /** The rest is left to the host application, the planner and the garbage collector. */
  private static final int USUAL_PERCENT = 60;

  /** Where spilling starts at the latest, however high a limit is set. */
  private static final int SPILLING_PERCENT = 75;

  /** What cannot spill may go this far. */
  private static final int MOST_PERCENT = 90;

  public static final SharedHeap OF_THIS_JVM =
      new SharedHeap(Container.usableHeap(Runtime.getRuntime().maxMemory(), Path.of("/")));

  private final long bytes;
  private final Ledger ledger = new Ledger();
  private final Set<Member> members = ConcurrentHashMap.newKeySet();
  private final ReferenceQueue<MemoryBudget> dropped = new ReferenceQueue<>();

  /** Weak, since a host may drop a private database without closing it. */
  private static final class Member extends WeakReference<MemoryBudget> {
    final Ledger ledger;

    Member(MemoryBudget budget, Ledger ledger, ReferenceQueue<MemoryBudget> dropped) {
      super(budget, dropped);
      this.ledger = ledger;
    }
  }

  SharedHeap(long bytes) {
    this.bytes = bytes;
  }

  /** The default limit of a database, in whole megabytes. */
  public long usualLimit() {
    return Math.max(1, share(USUAL_PERCENT) / 1_000_000) * 1_000_000;
  }

  /** How much all databases may hold before one with this limit spills. */
  long ceilingFor(long limit) {
    return Math.max(share(USUAL_PERCENT), Math.min(limit, share(SPILLING_PERCENT)));
  }

  long most() {
    return share(MOST_PERCENT);
  }

  private long share(int percent) {
    return (long) ((double) bytes * percent / 100);
  }

  Ledger ledger() {
    return ledger;
  }

  void join(MemoryBudget budget, Ledger own) {
    forgetDropped();
    members.add(new Member(budget, own, dropped));
  }

  /** Spills the stored batches of any database, and returns the bytes that were freed. */
  long spill(long wanted) {
    long freed = 0;
    for (Member member : members) {
      MemoryBudget budget = member.get();
      freed += budget == null ? 0 : budget.spill(wanted - freed);
    }
    return freed;
  }

  /** Takes back what was charged to databases that have been collected. */
  void forgetDropped() {
    for (Reference<?> gone = dropped.poll(); gone != null; gone = dropped.poll()) {
      Member member = (Member) gone;
      members.remove(member);
      ledger.giveBack(member.ledger.unspillable(), false);
      ledger.giveBack(member.ledger.used() - member.ledger.unspillable(), true);
    }
  }
}
