package dev.basalt.core.memory;

import dev.basalt.core.runtime.Activity;
import dev.basalt.core.runtime.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One statement as the budget sees it, over all its accounts. {@link Tenants} keeps it. */
final class Tenant {
  final Cancellation cancellation;

  /** What it holds that cannot be spilled. */
  final AtomicLong held = new AtomicLong();

  /** It has held more than a light statement does, and so takes turns with others that have. */
  volatile boolean heavy;

  volatile boolean admitted;

  /** What it is known to need at once, beyond the least that any heavy statement does. */
  volatile long expected;

  // Guarded by the tenants.
  int accounts;

  /** It has been refused memory, and is about to fail. */
  boolean doomed;

  /** What each of its threads that waits for memory has asked for. */
  final List<Long> requests = new ArrayList<>();

  Tenant(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  Activity activity() {
    return cancellation.activity();
  }
}
