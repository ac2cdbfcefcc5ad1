package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;
import java.util.stream.IntStream;

/** Joins batches into one, without holding all their rows twice. */
public final class Tables {
  private Tables() {}

  /** What a batch takes, by itself or as a part of a table. */
  public static long bytes(Batch batch) {
    long bytes = BatchStore.footprint(batch);
    for (Vector column : batch.columns()) {
      // Text that is not coded is counted already, and measuring it would take a pass.
      if (!(column instanceof BytesVector text) || text.dictionary() != null) {
        bytes += Math.max(0, column.plainBytes(0, batch.size()) - column.bytes());
      }
    }
    return bytes;
  }

  /**
   * Makes one frozen batch, which takes the batches' place in the reservation. Their columns are
   * taken from them, one by one if memory is short.
   */
  public static Batch join(
      List<Batch> batches,
      List<DataType> types,
      MemoryAccount.Reservation memory,
      Execution execution) {
    long bytes = batches.stream().mapToLong(Batch::bytes).sum();
    memory.resize(bytes);
    Vector[] columns = Vector.of(types);
    int step = bytes <= execution.allowance() ? columns.length : 1;
    for (int from = 0; from < columns.length; from += step) {
      int[] positions = IntStream.range(from, from + step).toArray();
      List<Batch> some = batches.stream().map(batch -> take(batch, positions)).toList();
      Batch joined = execution.concatenate(some, types.subList(from, from + step), memory);
      System.arraycopy(joined.columns(), 0, columns, from, step);
    }
    return new Batch(
        columns, Vector.grownLength(0, batches.stream().mapToLong(Batch::size).sum()), 0);
  }

  private static Batch take(Batch batch, int[] positions) {
    Vector[] taken = Flow.columns(batch, positions);
    for (int position : positions) {
      batch.columns()[position] = batch.column(position).newEmpty();
    }
    return new Batch(taken, batch.size(), 0);
  }
}
