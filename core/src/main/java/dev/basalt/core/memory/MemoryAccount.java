package dev.basalt.core.memory;

/**
 * What one statement holds of the budget. Closing it returns everything, however the statement
 * ended.
 */
public final class MemoryAccount implements AutoCloseable {
  private final MemoryBudget budget;
  private long held;
  private boolean closed;

  MemoryAccount(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Opens another account on the same budget, for a part of the work that ends sooner. */
  public MemoryAccount openSibling() {
    return budget.openAccount();
  }

  /** Starts an empty reservation. The holder, such as "a hash join", is named when it fails. */
  public Reservation reserve(String holder) {
    return new Reservation(holder);
  }

  @Override
  public synchronized void close() {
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
