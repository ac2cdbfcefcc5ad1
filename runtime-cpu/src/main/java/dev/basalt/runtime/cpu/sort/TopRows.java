package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.Slots;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's candidates for the first N rows. They are cut back to N whenever they have doubled,
 * and from then on only rows that beat the Nth are taken. Each row gets its batch's sequence as a
 * last column, so that the final sort can break ties as a full sort would. Candidates for which
 * there is no room go to the store.
 */
final class TopRows implements Sink {
  private final List<DataType> types;
  private final RowOrder order;
  private final int limit;
  private final int capacity;
  private final MemoryAccount.Reservation memory;
  private final StoredRows.Builder stored;
  private final long floor;
  private final int[] chosen;
  private Vector[] columns;
  private int size;
  private @Nullable Batch cutOff;
  private boolean hasSpilled;
  private long reserved;

  TopRows(
      List<DataType> typesWithSequence,
      RowOrder order,
      int limit,
      MemoryAccount.Reservation memory,
      StoredRows.Builder stored,
      Execution execution) {
    int batchRows = execution.batchRows();
    this.types = typesWithSequence;
    this.order = order;
    this.limit = limit;
    this.capacity = Math.max(2 * limit, batchRows / 2);
    this.memory = memory;
    this.stored = stored;
    this.floor = Intake.floor(0, execution);
    this.chosen = new int[batchRows];
    this.columns = Vector.of(types);
  }

  @Override
  public void write(Batch batch) {
    int count = choose(batch);
    if (count == 0) {
      return;
    }
    for (int i = 0; i < columns.length - 1; i++) {
      columns[i].appendRows(batch.column(i), chosen, 0, count);
    }
    for (int i = 0; i < count; i++) {
      ((LongVector) columns[columns.length - 1]).append(batch.sequence());
    }
    size += count;
    if (size > capacity) {
      cut();
    }
    // Room for the columns to double, or to be cut.
    long bytes = 3 * rows().bytes() + (long) RowSorter.BYTES_PER_ROW * size;
    if (bytes <= floor) {
      memory.add(bytes - reserved);
    } else if (!memory.tryAdd(bytes - reserved)) {
      spill();
      return;
    }
    reserved = bytes;
  }

  boolean hasSpilled() {
    return hasSpilled;
  }

  /** Stores the candidates, in an order in which those that tie stay as they came. */
  void spill() {
    if (size > limit) {
      cut();
    }
    for (int from = 0; from < size; from += chosen.length) {
      stored.add(rows().copy(from, Math.min(chosen.length, size - from)).detached());
    }
    columns = Vector.of(types);
    size = 0;
    hasSpilled = true;
    memory.add(-reserved);
    reserved = 0;
  }

  private int choose(Batch batch) {
    Batch last = cutOff;
    int count = last == null ? -1 : chooseByFirstKey(batch, last);
    if (count < 0) {
      count = batch.size();
      for (int row = 0; row < count; row++) {
        chosen[row] = row;
      }
    }
    if (last == null) {
      return count;
    }
    int better = 0;
    for (int i = 0; i < count; i++) {
      if (order.compare(batch, chosen[i], last, 0) < 0) {
        chosen[better++] = chosen[i];
      }
    }
    return better;
  }

  /** A quick test that rejects most rows, or -1 if the first key is not plain longs. */
  private int chooseByFirstKey(Batch batch, Batch last) {
    int position = order.positions()[0];
    if (!Slots.isPlainLongs(batch.column(position)) || !Slots.isPlainLongs(last.column(position))) {
      return -1;
    }
    long flip = order.keys().get(0).descending() ? -1 : 0;
    long bound = ((LongVector) last.column(position)).get(0) ^ flip;
    long[] values = ((LongVector) batch.column(position)).values();
    int count = 0;
    for (int row = 0; row < batch.size(); row++) {
      if ((values[row] ^ flip) <= bound) {
        chosen[count++] = row;
      }
    }
    return count;
  }

  private void cut() {
    int[] sorted = IntStream.range(0, size).toArray();
    RowSorter.sort(order, rows(), sorted);
    Vector[] best = Vector.of(types);
    for (int i = 0; i < best.length; i++) {
      best[i].appendRows(columns[i], sorted, 0, limit);
    }
    columns = best;
    size = limit;
    cutOff = rows().copy(limit - 1, 1);
  }

  Batch rows() {
    return new Batch(columns, size, 0);
  }
}
