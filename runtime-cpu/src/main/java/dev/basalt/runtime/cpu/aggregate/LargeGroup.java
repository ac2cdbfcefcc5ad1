package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.aggregate.CollectingAccumulator;
import dev.basalt.core.aggregate.GroupFold;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.sort.SortFlow;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finishes one group whose partial states do not fit in memory together. The rows that a measure
 * holds go through a sort, which can spill, and are folded in that order. Only results must fit.
 */
final class LargeGroup {
  private final Groups.Shape shape;
  private final StoredRows states;
  private final Execution execution;
  private final MemoryAccount.Reservation memory;
  private final List<Accumulator> accumulators;
  private final int keyCount;

  // For each measure, how many rows its states hold.
  private final long[] heldRows;

  LargeGroup(Groups.Shape shape, StoredRows states, String holder, Execution execution) {
    this.shape = shape;
    this.states = states;
    this.execution = execution;
    this.memory = execution.reserve(holder);
    this.accumulators = shape.newAccumulators();
    this.keyCount = shape.keyTypes().size();
    this.heldRows = new long[accumulators.size()];
  }

  /** The accumulator that holds this one's rows, or null if its state has a bounded size. */
  static @Nullable CollectingAccumulator collector(Accumulator accumulator) {
    if (accumulator instanceof FilteringAccumulator filtering) {
      return collector(filtering.inner());
    }
    return accumulator instanceof CollectingAccumulator collecting ? collecting : null;
  }

  /** Consumes the states, and gives the one row of keys and results. */
  Flow flow(List<Column> layout) {
    Vector[] row = Vector.of(Exprs.types(layout));
    mergeBoundedStates(row);
    for (int measure = 0; measure < accumulators.size(); measure++) {
      CollectingAccumulator collector = collector(accumulators.get(measure));
      if (collector == null) {
        accumulators.get(measure).finish(new int[1], 1, row[keyCount + measure]);
      } else if (heldRows[measure] == 0) {
        row[keyCount + measure].appendNull();
      } else {
        fold(measure, collector, row[keyCount + measure]);
      }
    }
    states.discard();
    memory.resize(accumulatorBytes());
    return Flow.of(
        layout,
        new RangeSource(1, execution) {
          @Override
          protected RangeReader newRangeReader() {
            return (from, count, morsel) -> new Batch(row, 1, morsel);
          }
        });
  }

  /** Also copies the keys to the row, and counts the other measures' rows. */
  private void mergeBoundedStates(Vector[] row) {
    accumulators.forEach(accumulator -> accumulator.grow(1));
    long largestChunk = 0;
    for (int index = 0; index < states.batchCount(); index++) {
      execution.context().cancellation().check();
      Batch chunk = states.read(index);
      largestChunk = Math.max(largestChunk, chunk.bytes());
      memory.resize(largestChunk + accumulatorBytes());
      for (int key = 0; key < keyCount && index == 0; key++) {
        row[key].appendRange(chunk.column(key), 0, 1);
      }
      for (int measure = 0; measure < accumulators.size(); measure++) {
        Vector partial = chunk.column(keyCount + measure);
        if (collector(accumulators.get(measure)) == null) {
          accumulators.get(measure).merge(new int[chunk.size()], partial, chunk.size());
        } else {
          heldRows[measure] += elements(partial).size();
        }
      }
    }
    // Each thread that feeds a sort reads one chunk at a time.
    int readers = Math.min(execution.parallelism(), states.batchCount());
    memory.resize(readers * largestChunk + accumulatorBytes());
  }

  private long accumulatorBytes() {
    return accumulators.stream().mapToLong(Accumulator::bytes).sum();
  }

  private void fold(int measure, CollectingAccumulator collector, Vector result) {
    List<Column> layout = collector.heldTypes().stream().map(execution::temporary).toList();
    List<Sort.Key> order =
        collector instanceof SortingAccumulator sorting
            ? sorting.keysOn(layout)
            : List.of(new Sort.Key(layout.get(0), false, false));
    MemoryAccount.Reservation resultMemory =
        execution.reserve("one group's " + shape.resultTypes().get(measure) + " in an aggregation");
    GroupFold fold = collector.fold(heldRows[measure], result);
    try (Execution part = execution.openPart()) {
      Flow held =
          states
              .read(List.of(), part)
              .then(layout, input -> new Elements(input, keyCount + measure, part.batchRows()));
      BatchStream sorted = part.stream(SortFlow.of(held, order, Long.MAX_VALUE, part));
      for (Batch rows = sorted.next(); rows != null; rows = sorted.next()) {
        // Doubling needs the old arrays and the new at once.
        resultMemory.resize(3 * result.bytes() + rows.plainBytes());
        fold.add(rows.detached());
      }
    }
    fold.finish();
    resultMemory.resize(result.bytes());
  }

  private static Batch elements(Vector lists) {
    StructVector structs = (StructVector) ((ListVector) lists).compact().elements();
    Vector[] fields = new Vector[structs.childCount()];
    Arrays.setAll(fields, structs::child);
    return new Batch(fields, structs.size(), 0);
  }

  /** The rows that one column of partial states holds. */
  private static final class Elements implements Cursor {
    private final Cursor input;
    private final int column;
    private final int batchRows;
    private Batch held = NO_ROWS;
    private int position;

    Elements(Cursor input, int column, int batchRows) {
      this.input = input;
      this.column = column;
      this.batchRows = batchRows;
    }

    @Override
    public @Nullable Batch next() {
      if (position < held.size()) {
        Batch rows = held.copy(position, Math.min(batchRows, held.size() - position));
        position += rows.size();
        return rows;
      }
      held = NO_ROWS;
      position = 0;
      Batch chunk = input.next();
      if (chunk == null || chunk.size() == 0) {
        return chunk;
      }
      Batch all = elements(chunk.column(column));
      held = new Batch(all.columns(), all.size(), chunk.sequence());
      return NO_ROWS;
    }
  }
}
