package dev.basalt.storage;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.chunk.FileHolder;
import dev.basalt.storage.chunk.SegmentFile;
import java.util.Set;

/**
 * The latest committed state of a catalog, and its charge on the budget. Anyone may read it; it is
 * changed only under the writers' lock.
 */
final class Branch implements FileHolder {
  private final MemoryAccount account;
  private final MemoryAccount.Reservation heap;
  private volatile Catalog latest;

  Branch(Catalog initial, MemoryBudget budget) {
    this.latest = initial;
    this.account = budget.openAccount();
    this.heap = account.reserve("keeping tables");
  }

  Catalog latest() {
    return latest;
  }

  /** Pays for a state before it is made durable, since publishing it must not fail. */
  void charge(Catalog state) {
    heap.resize(state.heapBytes());
  }

  /** As {@link #charge}, but gives nothing back yet, so that {@link #settle} cannot fail. */
  void prepare(Catalog next) {
    if (next != latest) {
      heap.resize(Math.max(next.heapBytes(), latest.heapBytes()));
    }
  }

  void publish(Catalog next) {
    latest = next;
  }

  /** Follows {@link #prepare}, whether or not the state was published. */
  void settle() {
    charge(latest);
  }

  @Override
  public void addFilesTo(Set<SegmentFile> files) {
    latest.addFilesTo(files);
  }

  void close() {
    latest = Catalog.NOTHING;
    account.close();
  }
}
