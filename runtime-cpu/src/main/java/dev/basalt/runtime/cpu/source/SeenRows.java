package dev.basalt.runtime.cpu.source;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.KeyTable;
import dev.basalt.runtime.cpu.pipeline.Execution;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every row that a recursive UNION has produced. The latest are in a hash table, which moves to
 * {@link OlderRows} whenever it outgrows memory. For one thread.
 */
final class SeenRows {
  private static final int SLOT_BYTES = 32;

  private final List<DataType> types;
  private final String holder;
  private final Execution execution;
  private final MemoryAccount.Reservation memory;
  private final int[] numbers;
  private KeyTable recent;
  // The entries of the table that are among the older rows too.
  private final BitSet repeated = new BitSet();
  // The entries below this one have been given out, unless they are repeated.
  private int settled;
  private @Nullable OlderRows older;

  SeenRows(List<DataType> types, String holder, Execution execution) {
    this.types = types;
    this.holder = holder;
    this.execution = execution;
    this.memory = execution.reserve(holder);
    this.numbers = new int[execution.batchRows()];
    this.recent = new KeyTable(types, execution.context().tuning());
  }

  /** Consumes the rows, and returns those that are new, once each and in order. */
  RoundRows addAll(RoundRows rows) {
    RoundRows.Builder added = new RoundRows.Builder(execution);
    for (int index = 0; index < rows.batchCount(); index++) {
      execution.context().cancellation().check();
      Batch batch = rows.read(index);
      long missing = bytesToAdd(batch) - memory.bytes();
      if (missing > 0 && !memory.tryAdd(missing)) {
        if (recent.size() >= execution.batchRows()) {
          settle(added);
          retire();
        }
        memory.resize(bytesToAdd(batch));
      }
      recent.number(batch.columns(), batch.size(), numbers);
    }
    rows.discard();
    settle(added);
    return added.build();
  }

  /** An array that doubles is there twice for a moment. */
  private long bytesToAdd(Batch batch) {
    return 3 * recent.bytes() + batch.plainBytes() + (long) SLOT_BYTES * batch.size();
  }

  private void settle(RoundRows.Builder added) {
    if (older != null) {
      older.findAmong(recent.keys(), settled, recent.size(), repeated);
    }
    copyUnrepeated(settled, added::add);
    settled = recent.size();
  }

  private void retire() {
    memory.resize(recent.bytes());
    if (older == null) {
      older = new OlderRows(types.size(), recent.size(), holder, execution);
    }
    copyUnrepeated(0, older::add);
    older.flush();
    recent = new KeyTable(types, execution.context().tuning());
    repeated.clear();
    settled = 0;
  }

  private void copyUnrepeated(int from, Consumer<Batch> target) {
    for (int entry = repeated.nextClearBit(from); entry < recent.size(); ) {
      int count = 0;
      for (;
          entry < recent.size() && count < numbers.length;
          entry = repeated.nextClearBit(entry + 1)) {
        numbers[count++] = entry;
      }
      Vector[] columns = Vector.of(types);
      for (int column = 0; column < columns.length; column++) {
        columns[column].appendRows(recent.keys()[column], numbers, 0, count);
      }
      target.accept(new Batch(columns, count, 0));
    }
  }

  void release() {
    recent = new KeyTable(types, execution.context().tuning());
    memory.release();
    if (older != null) {
      older.release();
      older = null;
    }
  }
}
