package dev.basalt.runtime.cpu.window;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Source;
import dev.basalt.runtime.cpu.sort.RowOrder;
import dev.basalt.runtime.cpu.sort.RowSorter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts and evaluates each span of buckets as one morsel. */
final class SmallBuckets implements Source {
  private final Buckets buckets;
  private final List<Buckets.Span> spans;
  private final WindowShape shape;
  private final Execution execution;

  SmallBuckets(Buckets buckets, List<Buckets.Span> spans, WindowShape shape, Execution execution) {
    this.buckets = buckets;
    this.spans = spans;
    this.shape = shape;
    this.execution = execution;
  }

  @Override
  public int start() {
    return spans.size();
  }

  @Override
  public Reader newReader() {
    return new Reader() {
      private final MemoryAccount.Reservation memory = execution.reserve(WindowFlow.HOLDER);
      private @Nullable WindowReader reader;
      private int morsel;
      private int position;
      private int size;

      @Override
      public void seek(int newMorsel) {
        morsel = newMorsel;
        memory.resize(buckets.bytes(spans.get(morsel)));
        Batch table = sorted(buckets.table(spans.get(morsel)), memory);
        SortedRows rows = new SortedRows(table, shape, memory, execution);
        reader =
            new WindowReader(rows, shape.calls().stream().map(call -> call.prepare(rows)).toList());
        position = 0;
        size = table.size();
      }

      @Override
      public @Nullable Batch next() {
        int count = Math.min(execution.batchRows(), size - position);
        if (reader == null || count == 0) {
          reader = null;
          memory.release();
          return null;
        }
        position += count;
        return reader.read(position - count, count, morsel);
      }
    };
  }

  private Batch sorted(Batch table, MemoryAccount.Reservation memory) {
    memory.resize(2 * table.bytes() + (long) RowSorter.BYTES_PER_ROW * table.size());
    int[] order = new int[table.size()];
    Arrays.setAll(order, row -> row);
    RowSorter.sort(RowOrder.of(shape.sortKeys(), shape.layout()), table, order);
    Vector[] columns = new Vector[table.columns().length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = table.column(i).newEmpty();
      columns[i].gather(table.column(i), order, order.length);
      columns[i].freeze();
    }
    memory.resize(2 * table.bytes());
    return new Batch(columns, order.length, 0);
  }
}
