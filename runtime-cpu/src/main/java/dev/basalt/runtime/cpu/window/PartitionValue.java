package dev.basalt.runtime.cpu.window;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.CollectingAccumulator;
import dev.basalt.core.aggregate.GroupFold;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.sort.SortFlow;
import java.util.List;
import java.util.stream.IntStream;

/** An aggregate over all of a stored partition, computed once. */
final class PartitionValue implements PagedCall {
  private final PagedAggregates.Input input;
  private final StoredPartition partition;
  private final Vector value;

  PartitionValue(AggregateCall call, PagedAggregates.Input input, StoredPartition partition) {
    this.input = input;
    this.partition = partition;
    value = Vector.of(call.output().type());
    MemoryAccount.Reservation memory = partition.execution.reserve(HeldFrames.holder(call));
    SortedRows any = partition.alone(partition.pages.read(0), memory);
    Feeder feeder = new Feeder(FramedRows.withoutValues(call, any, KeptRows.all(any)));
    if (feeder.accumulator instanceof CollectingAccumulator collector
        && !Aggregates.declaration(call.measure().function()).followsInputOrder()) {
      try (Execution part = partition.execution.openPart()) {
        fold(collector, heldRows(feeder, part), memory, part);
      }
    } else {
      feeder.reset(1);
      partition.forEachPage((page, first) -> feeder.addAll(input.of(page, first)));
      feeder.finish(0, 1, value);
    }
    value.freeze();
    memory.release();
    partition.memory.add(value.bytes());
  }

  /** The rows that the pages' states hold. */
  private StoredRows heldRows(Feeder feeder, Execution execution) {
    StoredRows.Builder stored = new StoredRows.Builder(execution.store());
    partition.forEachPage(
        (page, first) -> {
          feeder.reset(1);
          feeder.addAll(input.of(page, first));
          StructVector held = (StructVector) ((ListVector) feeder.partial(0, 1)).elements();
          if (held.size() > 0) {
            Vector[] fields =
                IntStream.range(0, held.childCount()).mapToObj(held::child).toArray(Vector[]::new);
            stored.add(new Batch(fields, held.size(), 0));
          }
        });
    return stored.build();
  }

  private void fold(
      CollectingAccumulator collector,
      StoredRows held,
      MemoryAccount.Reservation memory,
      Execution execution) {
    if (held.rows() == 0) {
      value.appendNull();
      return;
    }
    List<Column> layout = collector.heldTypes().stream().map(execution::temporary).toList();
    List<Sort.Key> byValue = List.of(new Sort.Key(layout.get(0), false, false));
    BatchStream sorted =
        execution.stream(
            SortFlow.of(held.consume(layout, execution), byValue, Long.MAX_VALUE, execution));
    GroupFold fold = collector.fold(held.rows(), value);
    for (Batch rows = sorted.next(); rows != null; rows = sorted.next()) {
      // A histogram's arrays may double.
      memory.resize(3 * value.bytes());
      fold.add(rows.detached());
    }
    fold.finish();
  }

  @Override
  public void compute(PageRows page, Vector result) {
    page.gather(value, new int[page.count()], page.count(), result);
  }
}
