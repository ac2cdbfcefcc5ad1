package dev.basalt.storage.table;

import dev.basalt.core.memory.MemoryBudget;
import java.nio.file.Path;

/** Where one database's tables may put their bytes, and how much they may keep on the heap. */
public final class Space {
  private static final long MAX_HEAP_BYTES = 8 << 20;

  /** Fewer bytes are not worth a mapping, of which a process may have only so many. */
  private static final long MIN_HEAP_BYTES = 64 << 10;

  private final MemoryBudget budget;
  private volatile Path directory;

  public Space(MemoryBudget budget, Path directory) {
    this.budget = budget;
    this.directory = directory;
  }

  public void setDirectory(Path newDirectory) {
    directory = newDirectory;
  }

  Path directory() {
    return directory;
  }

  MemoryBudget budget() {
    return budget;
  }

  /** How many bytes of segments one table may keep on the heap. */
  long heapAllowance() {
    // Many small tables together must leave half of the budget to queries.
    long spare = budget.limit() / 2 - budget.used();
    return Math.max(MIN_HEAP_BYTES, Math.min(MAX_HEAP_BYTES, spare / 8));
  }
}
