package dev.basalt.storage.table;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.storage.chunk.FileSource;
import dev.basalt.storage.chunk.Pin;

/**
 * What one change to a database's tables may use.
 *
 * @param files where the bytes go that the heap cannot keep
 * @param pin holds the new files until the change is published or given up
 */
public record Space(
    MemoryBudget budget, FileSource files, Pin pin, WorkerPool workers, Cancellation cancellation) {
  private static final long MAX_HEAP_BYTES = 8 << 20;

  /** Fewer bytes are not worth a mapping, of which a process may have only so many. */
  private static final long MIN_HEAP_BYTES = 64 << 10;

  /** A larger load writes a segment file, rather than going through the log. */
  private static final long MAX_LOGGED_BYTES = 512 << 10;

  /** How many bytes of chunks one table may keep on the heap. */
  long heapAllowance() {
    // Many small tables together must leave half of the budget to queries.
    long spare = budget.available() - budget.limit() / 2;
    return Math.max(MIN_HEAP_BYTES, Math.min(MAX_HEAP_BYTES, spare / 8));
  }

  /** How many bytes of new rows may stay on the heap. */
  long loadAllowance() {
    return files.isDurable() ? Math.min(MAX_LOGGED_BYTES, heapAllowance()) : heapAllowance();
  }
}
