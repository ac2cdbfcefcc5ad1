package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.Slots;
import dev.basalt.runtime.cpu.pipeline.Sink;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One thread's candidates for the first N rows. They are cut back to N whenever they have doubled,
 * and from then on only rows that beat the Nth are taken. Each row gets its batch's sequence as a
 * last column, so that the final sort can break ties as a full sort would.
 */
final class TopRows implements Sink {
  private final List<DataType> types;
  private final RowOrder order;
  private final int limit;
  private final int capacity;
  private final MemoryAccount.Reservation memory;
  private final int[] chosen;
  private Vector[] columns;
  private int size;
  private boolean hasCutOff;
  private long reserved;

  TopRows(
      List<DataType> typesWithSequence,
      RowOrder order,
      int limit,
      MemoryAccount.Reservation memory,
      int batchRows) {
    this.types = typesWithSequence;
    this.order = order;
    this.limit = limit;
    this.capacity = Math.max(2 * limit, batchRows / 2);
    this.memory = memory;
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
    long bytes = rows().bytes();
    memory.add(bytes - reserved);
    reserved = bytes;
  }

  private int choose(Batch batch) {
    Batch kept = rows();
    int count = hasCutOff ? chooseByFirstKey(batch) : -1;
    if (count < 0) {
      count = batch.size();
      for (int row = 0; row < count; row++) {
        chosen[row] = row;
      }
    }
    if (!hasCutOff) {
      return count;
    }
    int better = 0;
    for (int i = 0; i < count; i++) {
      if (order.compare(batch, chosen[i], kept, limit - 1) < 0) {
        chosen[better++] = chosen[i];
      }
    }
    return better;
  }

  /** A quick test that rejects most rows, or -1 if the first key is not plain longs. */
  private int chooseByFirstKey(Batch batch) {
    int position = order.positions()[0];
    if (!Slots.isPlainLongs(batch.column(position)) || !Slots.isPlainLongs(columns[position])) {
      return -1;
    }
    long flip = order.keys().get(0).descending() ? -1 : 0;
    long cutOff = ((LongVector) columns[position]).get(limit - 1) ^ flip;
    long[] values = ((LongVector) batch.column(position)).values();
    int count = 0;
    for (int row = 0; row < batch.size(); row++) {
      if ((values[row] ^ flip) <= cutOff) {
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
    hasCutOff = true;
  }

  Batch rows() {
    return new Batch(columns, size, 0);
  }
}
