package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.sort.SortFlow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the rows of a stored partition in which an aggregate first meets each value, by sorting.
 */
final class FirstOccurrences {
  private FirstOccurrences() {}

  static KeptRows find(AggregateCall call, StoredPartition partition) {
    Marks marks = new Marks(partition.pages.rows(), partition.memory);
    return partition.execution.inPart(
        part -> {
          List<Column> values =
              call.measure().arguments().stream()
                  .map(value -> part.temporary(value.type()))
                  .toList();
          List<Column> layout = Flow.concat(values, List.of(part.temporary(DataType.BIGINT)));
          List<Sort.Key> keys =
              values.stream().map(key -> new Sort.Key(key, false, false)).toList();
          Flow numbered = numbered(call, partition, part).consume(layout, part);
          BatchStream sorted = part.stream(SortFlow.of(numbered, keys, Long.MAX_VALUE, part));
          Changes changes = new Changes(IntStream.range(0, values.size()).toArray());
          for (Batch batch = sorted.next(); batch != null; batch = sorted.next()) {
            LongVector rows = (LongVector) batch.column(values.size());
            changes.find(batch, row -> marks.mark((int) rows.get(row)));
          }
          return KeptRows.marked(marks.counted());
        });
  }

  /** The arguments in the rows that the call sees, and then those rows' numbers. */
  private static StoredRows numbered(
      AggregateCall call, StoredPartition partition, Execution execution) {
    StoredRows.Builder stored = new StoredRows.Builder(execution.store());
    int count = call.measure().argumentCount();
    partition.forEachPage(
        (page, first) -> {
          KeptRows kept = call.keptRows(page);
          if (kept.size() > 0) {
            LongVector rows = new LongVector();
            IntStream.range(0, kept.size()).forEach(i -> rows.append((long) first + kept.row(i)));
            Vector[] columns = Arrays.copyOf(new FramedRows(call, page, kept).inputs(), count + 1);
            columns[count] = rows;
            stored.add(new Batch(columns, kept.size(), 0).copy());
          }
        });
    return stored.build();
  }
}
