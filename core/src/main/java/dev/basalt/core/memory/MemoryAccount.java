package dev.basalt.core.memory;

import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.spill.Tier;
import org.jspecify.annotations.Nullable;

/**
 * What one statement, or one part of its work, holds of the budget. Closing it returns everything,
 * however the work ended.
 */
public final class MemoryAccount implements AutoCloseable {
  private final MemoryBudget budget;
  private final Tenants tenants;
  private final @Nullable Tenant tenant;
  private volatile boolean spillingForced;
  private volatile int forcedLevels;
  // Written under this account's lock, which is never held while spilling or waiting.
  private long held;
  private volatile boolean closed;
  private @Nullable BatchStore store;

  MemoryAccount(MemoryBudget budget, Tenants tenants, @Nullable Cancellation statement) {
    this.budget = budget;
    this.tenants = tenants;
    this.tenant = statement == null ? null : tenants.enter(statement);
  }

  /** Opens another account for the same statement, for a part of the work that ends sooner. */
  public MemoryAccount openSibling() {
    return open(forcedLevels);
  }

  /** As {@link #openSibling}, for one partition of an operator that has spilled. */
  public MemoryAccount openPart() {
    return open(Math.max(0, forcedLevels - 1));
  }

  private MemoryAccount open(int levels) {
    MemoryAccount other =
        new MemoryAccount(budget, tenants, tenant == null ? null : tenant.cancellation);
    other.spillingForced = spillingForced;
    other.forcedLevels = levels;
    return other;
  }

  /**
   * For tests: sends every stored batch to disk, and allows operators nothing until they are this
   * many partitions deep.
   */
  public void forceSpilling(int levels) {
    spillingForced = true;
    forcedLevels = levels;
  }

  /** Starts an empty reservation. The holder, such as "a hash join", is named when it fails. */
  public Reservation reserve(String holder) {
    return new Reservation(holder);
  }

  /** The account's spillable batches, which are freed with it. */
  public synchronized BatchStore store() {
    if (store == null) {
      store = new BatchStore(budget, spillingForced ? Tier.DISK : Tier.HOST);
      if (closed) {
        store.close();
      }
    }
    return store;
  }

  /** How much of the budget is the statement's while others want theirs. */
  public long share() {
    return tenant == null ? budget.limit() : tenants.share(tenant);
  }

  /**
   * How much more one operator may hold that cannot be spilled: half of what the statement's share
   * has left, which leaves room for the operators above it.
   */
  public long allowance() {
    return forcedLevels > 0 ? 0 : Math.max(0, room() / 2);
  }

  private long room() {
    return Math.min(budget.available(), share() - (tenant == null ? 0 : tenant.held.get()));
  }

  /** Says that the statement will need so much at once if it turns out to be heavy. */
  public void expect(long bytes) {
    if (tenant != null) {
      tenant.expected = bytes;
    }
  }

  /** Whether the statement has become heavy, and should {@link #awaitTurn} before it takes more. */
  public boolean isHeldBack() {
    return tenant != null && tenant.heavy && !tenant.admitted;
  }

  /** Waits while the statement is held back. Fails with 57014 if it is cancelled meanwhile. */
  public void awaitTurn() {
    if (tenant != null && isHeldBack()) {
      tenants.awaitTurn(tenant);
    }
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      if (store != null) {
        store.close();
      }
    } finally {
      giveBack(held);
      if (tenant != null) {
        tenants.leave(tenant);
      }
    }
  }

  private void beforeTaking(long bytes) {
    if (tenant != null) {
      tenants.beforeTaking(tenant, bytes);
    }
  }

  private void giveBack(long bytes) {
    budget.giveBack(bytes, false);
    record(-bytes);
  }

  private void record(long bytes) {
    held += bytes;
    if (tenant != null) {
      tenants.record(tenant, bytes);
    }
  }

  /** One structure's share of the account. Thread-safe. */
  public final class Reservation {
    private final String holder;
    private volatile long bytes;

    private Reservation(String holder) {
      this.holder = holder;
    }

    /**
     * Takes more, or gives some back if negative. If the budget has too little, it spills stored
     * batches, then waits for statements that will free enough, and else fails with 53200.
     */
    public void add(long more) {
      long taken = take(more);
      synchronized (MemoryAccount.this) {
        settle(taken, bytes + more);
      }
    }

    /**
     * As {@link #add}, for a holder that can do without by spilling: false, and nothing taken, if
     * the reservation would pass the {@link #allowance} that there would be without it.
     */
    public boolean tryAdd(long more) {
      if (more > 0 && (closed || forcedLevels > 0 || !tryTake(more))) {
        return false;
      }
      synchronized (MemoryAccount.this) {
        settle(Math.max(0, more), bytes + more);
      }
      return true;
    }

    private boolean tryTake(long more) {
      beforeTaking(more);
      return more <= (room() - bytes) / 2 && budget.tryTake(more);
    }

    public void resize(long newBytes) {
      long more = newBytes - bytes;
      if (more != 0) {
        long taken = take(more);
        synchronized (MemoryAccount.this) {
          settle(taken, Math.min(newBytes, bytes + taken));
        }
      }
    }

    private long take(long more) {
      if (more <= 0 || closed) {
        return 0;
      }
      beforeTaking(more);
      if (budget.tryTakeEssential(more) || (tenant != null && tenants.awaitMemory(tenant, more))) {
        return more;
      }
      throw budget.refusal(holder, bytes, more);
    }

    /** Books what was just taken from the budget, and returns what the new size does not need. */
    private void settle(long taken, long newBytes) {
      if (closed) {
        budget.giveBack(taken, false);
        return;
      }
      long change = newBytes - bytes;
      if (taken != change) {
        budget.giveBack(taken - change, false);
      }
      bytes = newBytes;
      record(change);
    }

    /** Fails with 53200 for an array that the budget could not hold even alone. */
    void requirePossible(long arrayBytes) {
      if (!budget.couldEverHold(arrayBytes)) {
        throw budget.refusal(holder, 0, arrayBytes);
      }
    }

    public long bytes() {
      return bytes;
    }

    public void release() {
      resize(0);
    }
  }
}
