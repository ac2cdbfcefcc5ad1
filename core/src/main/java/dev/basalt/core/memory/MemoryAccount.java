package dev.basalt.core.memory;

import dev.basalt.core.spill.Tier;

import dev.basalt.core.spill.BatchStore;
import org.jspecify.annotations.Nullable;

/**
 * What one statement holds of the budget. Closing it returns everything, however the statement
 * ended.
 */
public final class MemoryAccount implements AutoCloseable {
  private final MemoryBudget budget;
  private long held;
  private boolean closed;
  private @Nullable BatchStore store;
  private volatile boolean spillingForced;
  private volatile int forcedLevels;

  MemoryAccount(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Opens another account on the same budget, for a part of the work that ends sooner. */
  public MemoryAccount openSibling() {
    return open(forcedLevels);
  }

  /** As {@link #openSibling}, for one partition of an operator that has spilled. */
  public MemoryAccount openPart() {
    return open(Math.max(0, forcedLevels - 1));
  }

  private MemoryAccount open(int levels) {
    MemoryAccount other = budget.openAccount();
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

  /** The statement's spillable batches, which are freed with the account. */
  public synchronized BatchStore store() {
    if (store == null) {
      store = new BatchStore(budget, spillingForced ? Tier.DISK : Tier.HOST);
      if (closed) {
        store.close();
      }
    }
    return store;
  }

  /**
   * How much more one operator may hold that cannot be spilled. It leaves room for the operators above
   * it, and for other statements.
   */
  public long allowance() {
    return forcedLevels > 0 ? 0 : Math.max(0, budget.available() / 2);
  }

  @Override
  public synchronized void close() {
    if (store != null) {
      store.close();
    }
    budget.giveBack(held);
    held = 0;
    closed = true;
  }

  /** One structure's share of the account. Thread-safe. */
  public final class Reservation {
    private final String holder;
    private long bytes;

    private Reservation(String holder) {
      this.holder = holder;
    }

    /**
     * Takes more, or gives some back if negative. Fails with 53200 when the budget has too little.
     */
    public void add(long more) {
      synchronized (MemoryAccount.this) {
        if (!closed) {
          budget.take(more, holder, bytes);
          bytes += more;
          held += more;
        }
      }
    }

    /**
     * As {@link #add}, for a holder that can do without by spilling: false, and nothing taken, if the
     * reservation would pass the {@link #allowance} that there would be without it.
     */
    public boolean tryAdd(long more) {
      synchronized (MemoryAccount.this) {
        if (more > 0 && (more + bytes / 2 > allowance() || closed || !budget.tryTake(more))) {
          return false;
        }
        if (more > 0) {
          bytes += more;
          held += more;
        } else {
          add(more);
        }
        return true;
      }
    }

    public void resize(long newBytes) {
      synchronized (MemoryAccount.this) {
        add(newBytes - bytes);
      }
    }

    public long bytes() {
      synchronized (MemoryAccount.this) {
        return bytes;
      }
    }

    public void release() {
      resize(0);
    }
  }
}
