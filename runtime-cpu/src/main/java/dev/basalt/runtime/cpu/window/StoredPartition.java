package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A partition that does not fit in memory: its pages, and what has been learnt from passes over
 * them. Threads share it.
 */
final class StoredPartition {
  final Pages pages;
  final WindowShape shape;
  final Execution execution;

  /** For what lasts as long as the partition. */
  final MemoryAccount.Reservation memory;

  private final Map<Expr, KeptRows> notNull = new HashMap<>();
  private @Nullable Runs peers;
  private @Nullable Vector firstKeys;

  StoredPartition(
      Pages pages, WindowShape shape, MemoryAccount.Reservation memory, Execution execution) {
    this.pages = pages;
    this.shape = shape;
    this.memory = memory;
    this.execution = execution;
  }

  /** Some consecutive rows as if they were the whole partition. */
  SortedRows alone(Batch rows, MemoryAccount.Reservation payer) {
    return new SortedRows(rows, new Runs.Single(rows.size()), shape, payer, execution);
  }

  /** Gives each page in turn, {@link #alone}, with its first row. */
  void forEachPage(ObjIntConsumer<SortedRows> action) {
    MemoryAccount.Reservation scratch = execution.reserve(WindowFlow.HOLDER);
    try {
      for (int page = 0; page < pages.count(); page++) {
        Batch rows = pages.read(page);
        scratch.resize(rows.bytes());
        action.accept(alone(rows, scratch), pages.start(page));
      }
    } finally {
      scratch.release();
    }
  }

  /** The rows that are kept of each page. */
  KeptRows kept(Function<SortedRows, KeptRows> ofPage) {
    Marks marks = new Marks(pages.rows(), memory);
    forEachPage(
        (page, first) -> {
          KeptRows kept = ofPage.apply(page);
          for (int i = 0; i < kept.size(); i++) {
            marks.mark(first + kept.row(i));
          }
        });
    return KeptRows.marked(marks.counted());
  }

  synchronized KeptRows notNull(Expr value) {
    return notNull.computeIfAbsent(value, absent -> kept(page -> page.notNull(value)));
  }

  synchronized Runs peers() {
    if (peers == null) {
      peers = shape.order().isEmpty() ? new Runs.Single(pages.rows()) : findPeers();
    }
    return peers;
  }

  private Runs findPeers() {
    Marks marks = new Marks(pages.rows(), memory);
    Changes changes = new Changes(shape.positionsWithOrder(List.of()));
    for (int page = 0; page < pages.count(); page++) {
      int first = pages.start(page);
      changes.find(pages.read(page), row -> marks.mark(first + row));
    }
    return marks.counted().asRuns();
  }

  /** The order's first key in each page's first row. */
  synchronized Vector firstKeys() {
    if (firstKeys == null) {
      Column key = shape.order().get(0).column();
      Vector keys = Vector.of(key.type());
      forEachPage((page, first) -> keys.appendRange(page.column(key), 0, 1));
      memory.add(keys.bytes());
      firstKeys = keys;
    }
    return firstKeys;
  }
}
