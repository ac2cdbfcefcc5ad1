package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;

/** Sets up a sort. */
public final class SortFlow {
  /** Beyond this many batches' worth of rows, keeping the best as they come saves little. */
  private static final int MAX_TOP_BATCHES = 128;

  private SortFlow() {}

  /** The input in order. Only its first {@code wanted} rows, at least one, need be there. */
  public static Flow of(Flow input, List<Sort.Key> keys, long wanted, Execution execution) {
    MemoryAccount.Reservation memory = execution.reserve("a sort");
    List<Column> layout = input.layout();
    RowOrder order = RowOrder.of(keys, layout);
    if (keys.isEmpty() || wanted > (long) MAX_TOP_BATCHES * execution.batchRows()) {
      return Flow.of(
              layout,
              new SortedSource(execution.materialize(input, memory), order, memory, execution))
          .holding(memory);
    }
    Column sequence = execution.temporary(DataType.BIGINT);
    List<Column> sequenced = Flow.concat(layout, List.of(sequence));
    List<DataType> types = Exprs.types(sequenced);
    List<TopRows> tops =
        execution.drain(
            input, () -> new TopRows(types, order, (int) wanted, memory, execution.batchRows()));
    Batch candidates =
        execution.concatenate(tops.stream().map(TopRows::rows).toList(), types, memory);
    RowOrder stable =
        RowOrder.of(Flow.concat(keys, List.of(new Sort.Key(sequence, false, false))), sequenced);
    return Flow.of(sequenced, new SortedSource(candidates, stable, memory, execution))
        .holding(memory)
        .select(layout);
  }
}
