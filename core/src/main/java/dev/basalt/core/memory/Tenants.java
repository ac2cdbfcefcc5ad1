package dev.basalt.core.memory;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;

/**
 * Shares a budget between statements. Light ones never queue. Heavy ones are admitted in order, as
 * many as can each have enough, and split the budget equally. Nobody waits for a statement that is
 * not getting on, such as an open result that is not being read, so waiting cannot deadlock.
 */
final class Tenants {
  /** With less, a heavy statement would spend its time on tiny partitions. */
  private static final long LEAST_SHARE = 32 << 20;

  /** Light statements together hold at most a quarter of the budget. */
  private static final int LIGHT_DIVISOR = 4;

  /** And those that are heavy but not admitted yet, an eighth. */
  private static final int QUEUED_DIVISOR = 8;

  private static final int USUAL_STATEMENTS = 16;

  /** Waiters look again this often, since going idle and being cancelled wake nobody. */
  private static final long POLL_MILLIS = 10;

  /** How long a result may go unread and still keep its turn and share. */
  private static final Duration SHORT_PAUSE = Duration.ofMillis(100);

  /** How long it may go unread and still be waited for by a statement that would otherwise fail. */
  private static final Duration LONG_PAUSE = Duration.ofSeconds(1);

  private final MemoryBudget budget;
  // Both are changed under this object's lock.
  private final Map<Cancellation, Tenant> open = new ConcurrentHashMap<>();
  private final Queue<Tenant> heavy = new ConcurrentLinkedQueue<>();

  Tenants(MemoryBudget budget) {
    this.budget = budget;
  }

  synchronized Tenant enter(Cancellation statement) {
    Tenant tenant = open.computeIfAbsent(statement, Tenant::new);
    tenant.accounts++;
    return tenant;
  }

  synchronized void leave(Tenant tenant) {
    if (--tenant.accounts == 0) {
      open.remove(tenant.cancellation);
      heavy.remove(tenant);
      notifyAll();
    }
  }

  /** Notes that a statement has taken or given back memory that cannot be spilled. */
  void record(Tenant tenant, long bytes) {
    long held = tenant.held.addAndGet(bytes);
    tenant.activity().noteProgress();
    if (!tenant.heavy && !isLight(held)) {
      becomeHeavy(tenant);
    }
  }

  private boolean isLight(long bytes) {
    return bytes <= budget.limit() / LIGHT_DIVISOR / Math.max(USUAL_STATEMENTS, open.size());
  }

  /**
   * Precedes a request. A heavy statement usually waits for its turn between two batches, but must
   * do so here if those that queue would otherwise take what the admitted ones need.
   */
  void beforeTaking(Tenant tenant, long bytes) {
    if (tenant.admitted || bytes > budget.limit() || isLight(tenant.held.get() + bytes)) {
      return;
    }
    becomeHeavy(tenant);
    long queued = bytes;
    for (Tenant other : heavy) {
      queued += other.admitted ? 0 : other.held.get();
    }
    if (!tenant.admitted && queued > budget.limit() / QUEUED_DIVISOR) {
      awaitTurn(tenant);
    }
  }

  private synchronized void becomeHeavy(Tenant tenant) {
    if (!tenant.heavy && tenant.accounts > 0) {
      heavy.add(tenant);
      tenant.admitted = mayStart(tenant);
      tenant.heavy = true;
    }
  }

  /** How much of the budget is the statement's, if it needs it. */
  long share(Tenant tenant) {
    long sharers = 1;
    for (Tenant other : heavy) {
      sharers += other != tenant && other.activity().isGoingOn(SHORT_PAUSE) ? 1 : 0;
    }
    return budget.limit() / Math.min(sharers, Math.max(1, budget.limit() / LEAST_SHARE));
  }

  /** Returns once a heavy statement may go on. */
  void awaitTurn(Tenant tenant) {
    await(
        tenant,
        () -> {
          tenant.admitted = tenant.admitted || mayStart(tenant);
          return tenant.admitted;
        });
  }

  private boolean mayStart(Tenant tenant) {
    long claimed = 0;
    boolean earlier = true;
    for (Tenant other : heavy) {
      earlier &= other != tenant;
      if (other != tenant && other.activity().isGoingOn(SHORT_PAUSE)) {
        if (other.admitted) {
          claimed += claim(other);
        } else if (earlier) {
          return false;
        }
      }
    }
    return claimed == 0
        || (claimed + claim(tenant) <= budget.limit()
            && budget.available() + tenant.held.get() >= claim(tenant));
  }

  private static long claim(Tenant tenant) {
    return Math.max(LEAST_SHARE, tenant.expected);
  }

  /** Takes memory as soon as others have freed it. False if they are not going to. */
  boolean awaitMemory(Tenant tenant, long bytes) {
    Long request = bytes;
    synchronized (this) {
      tenant.requests.add(request);
    }
    try {
      while (true) {
        await(tenant, () -> bytes <= budget.obtainable() || givesUp(tenant, request));
        if (budget.tryTakeEssential(bytes)) {
          return true;
        }
        synchronized (this) {
          if (tenant.doomed) {
            return false;
          }
        }
      }
    } finally {
      synchronized (this) {
        tenant.requests.remove(request);
        tenant.doomed &= !tenant.requests.isEmpty();
      }
    }
  }

  /** One that gives up is about to free its memory, so the others go on waiting. */
  private boolean givesUp(Tenant tenant, long bytes) {
    tenant.doomed = tenant.doomed || bytes > eventuallyFree(tenant);
    return tenant.doomed;
  }

  /** What there will be once every other statement that can finish without this one has. */
  private long eventuallyFree(Tenant tenant) {
    List<Tenant> others = new ArrayList<>(open.values());
    others.removeIf(
        other ->
            other == tenant
                || (other.heavy && !other.admitted && !other.doomed)
                || !other.activity().isGoingOn(LONG_PAUSE));
    others.sort(Comparator.comparingLong(Tenants::need));
    long free = 0;
    for (Tenant other : others) {
      if (need(other) == 0 || need(other) <= free + budget.obtainable()) {
        free += other.held.get();
      }
    }
    // Read last, so that memory which was freed meanwhile is counted twice rather than missed.
    return free + budget.obtainable();
  }

  private static long need(Tenant tenant) {
    return tenant.doomed || tenant.requests.isEmpty() ? 0 : Collections.max(tenant.requests);
  }

  private void await(Tenant tenant, BooleanSupplier condition) {
    synchronized (this) {
      if (condition.getAsBoolean()) {
        return;
      }
    }
    WorkerPool.whileBlocked(() -> poll(tenant, condition));
  }

  private synchronized void poll(Tenant tenant, BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean()) {
        tenant.cancellation.check();
        tenant.activity().noteProgress();
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw ErrorCode.CANCELLED.exception("The statement's thread was interrupted");
    }
  }
}
