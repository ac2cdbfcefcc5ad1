package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.pipeline.TableSize;
import java.util.List;

/**
 * Sets up a sort. Rows that do not fit in memory are stored and split into ranges, each of which is
 * then sorted in the same way.
 */
public final class SortFlow {
  /** Beyond this many batches' worth of rows, keeping the best as they come saves little. */
  private static final int MAX_TOP_BATCHES = 128;

  private static final int SAMPLES_PER_RANGE = 32;
  private static final String HOLDER = "a sort";

  private final List<Column> layout;
  private final RowOrder order;

  private SortFlow(List<Column> layout, List<Sort.Key> keys) {
    this.layout = layout;
    this.order = RowOrder.of(keys, layout);
  }

  /** The input in order. Only its first {@code wanted} rows, at least one, need be there. */
  public static Flow of(Flow input, List<Sort.Key> keys, long wanted, Execution execution) {
    SortFlow sort = new SortFlow(input.layout(), keys);
    return keys.isEmpty() || wanted > (long) MAX_TOP_BATCHES * execution.batchRows()
        ? sort.all(input, 0, execution)
        : sort.top(input, (int) wanted, execution);
  }

  private Flow all(Flow input, int depth, Execution execution) {
    MemoryAccount.Reservation memory = execution.reserve(HOLDER);
    StoredRows.Builder stored = new StoredRows.Builder(execution.store());
    Intake<Batch> intake =
        new Intake<>(
            batch -> batch,
            (rows, bytes) -> peakBytes(rows, bytes, execution),
            Intake.floor(depth, execution),
            memory,
            stored::add);
    return intake.take(input, Batch::copy, new TableSize(), execution)
        ? inMemory(intake.held(), memory, execution)
        : byRanges(stored.build(), depth, execution);
  }

  private static long peakBytes(long rows, long bytes, Execution execution) {
    return bytes + Math.max(bytes / 2, SortedSource.workingBytes(rows, execution));
  }

  private Flow inMemory(
      List<Batch> batches, MemoryAccount.Reservation memory, Execution execution) {
    Batch table = Tables.join(batches, Exprs.types(layout), memory, execution);
    return Flow.of(layout, new SortedSource(table, order, memory, execution)).holding(memory);
  }

  private Flow byRanges(StoredRows rows, int depth, Execution execution) {
    if (rows.rows() < 2 || order.keys().isEmpty()) {
      return rows.consume(layout, execution);
    }
    int count = 1 << execution.partitionBits(peakBytes(rows.rows(), rows.bytes(), execution));
    MemoryAccount.Reservation memory = execution.reserve(HOLDER);
    KeySample sample =
        new KeySample(
            rows, layout, order.positions(), count * SAMPLES_PER_RANGE, memory, execution);
    StableSplit ranges =
        new StableSplit(rows, layout, new SampledRanges(sample, order, count), HOLDER, execution);
    memory.release();
    return ranges.each(layout, (range, number, part) -> all(range, depth + 1, part), execution);
  }

  /** Batches with different dictionaries take more as one table than they do apart. */
  private static boolean tryReserveTable(
      List<Batch> batches, MemoryAccount.Reservation memory, Execution execution) {
    TableSize size = new TableSize();
    long bytes = 0;
    for (Batch batch : batches) {
      bytes = size.add(batch);
    }
    return bytes <= Math.max(memory.bytes(), Intake.floor(0, execution))
        || memory.tryAdd(bytes - memory.bytes());
  }

  private Flow top(Flow input, int wanted, Execution execution) {
    Column sequence = execution.temporary(DataType.BIGINT);
    SortFlow stable =
        new SortFlow(
            Flow.concat(layout, List.of(sequence)),
            Flow.concat(order.keys(), List.of(new Sort.Key(sequence, false, false))));
    List<DataType> types = Exprs.types(stable.layout);
    MemoryAccount.Reservation memory = execution.reserve(HOLDER);
    StoredRows.Builder stored = new StoredRows.Builder(execution.store());
    List<TopRows> tops =
        execution.drain(input, () -> new TopRows(types, order, wanted, memory, stored, execution));
    if (tops.stream().noneMatch(TopRows::hasSpilled)) {
      // An empty batch has no dictionary, so it would make the others spell out their text.
      List<Batch> candidates =
          tops.stream().map(TopRows::rows).filter(rows -> rows.size() > 0).toList();
      if (tryReserveTable(candidates, memory, execution)) {
        return stable.inMemory(candidates, memory, execution).select(layout);
      }
    }
    tops.forEach(TopRows::spill);
    return stable
        .all(stored.build().consume(stable.layout, execution), 0, execution)
        .select(layout);
  }
}
