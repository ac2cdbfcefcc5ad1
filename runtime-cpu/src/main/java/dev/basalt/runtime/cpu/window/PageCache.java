package dev.basalt.runtime.cpu.window;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The pages that one thread read last: those under its rows, and under its frames' ends. */
final class PageCache {
  private static final int MAX_PAGES = 12;

  private final Pages pages;
  private final int capacity;
  private final MemoryAccount.Reservation memory;
  private final Map<Integer, Batch> recent = new LinkedHashMap<>(2 * MAX_PAGES, 1, true);

  PageCache(StoredPartition partition) {
    pages = partition.pages;
    capacity = Math.min(MAX_PAGES, 2 + 2 * partition.shape.calls().size());
    memory = partition.execution.reserve(WindowFlow.HOLDER);
  }

  Batch get(int page) {
    Batch rows = recent.get(page);
    if (rows == null) {
      if (recent.size() == capacity) {
        Iterator<Batch> oldest = recent.values().iterator();
        memory.add(-oldest.next().bytes());
        oldest.remove();
      }
      rows = pages.read(page);
      memory.add(rows.bytes());
      recent.put(page, rows);
    }
    return rows;
  }

  void clear() {
    recent.clear();
    memory.release();
  }
}
