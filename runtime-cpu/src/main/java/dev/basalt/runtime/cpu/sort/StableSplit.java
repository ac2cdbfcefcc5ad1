package dev.basalt.runtime.cpu.sort;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.spill.Exchange;
import dev.basalt.core.spill.ExchangeWriter;
import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.Source;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stored rows, split into partitions in which they keep their order. Each thread takes one stretch
 * of the rows through an exchange of its own, so a partition is its share of each exchange in turn.
 */
public final class StableSplit {
  private final List<Exchange> stretches = new ArrayList<>();
  private final List<Column> layout;
  private final int count;

  /** Consumes the rows. The partitioner sees each batch with its index as its sequence. */
  public StableSplit(
      StoredRows rows,
      List<Column> layout,
      Partitioner partitioner,
      String holder,
      Execution execution) {
    this.layout = layout;
    count = partitioner.count();
    while (stretches.size() < Math.min(rows.batchCount(), execution.parallelism())) {
      stretches.add(new Exchange(execution.store(), count));
    }
    Source writing =
        new Source() {
          @Override
          public int start() {
            return stretches.size();
          }

          @Override
          public Reader newReader() {
            return new Writing(
                rows, exchange -> execution.newWriter(exchange, partitioner, holder));
          }
        };
    Sink none = batch -> {};
    execution.drain(Flow.of(List.of(), writing), () -> none);
    stretches.forEach(exchange -> exchange.finish(0));
  }

  /** Gives no rows. It is a cursor so that its thread can turn to other work between batches. */
  private final class Writing implements Source.Reader {
    private final StoredRows rows;
    private final Function<Exchange, ExchangeWriter> newWriter;
    private @Nullable ExchangeWriter writer;
    private int index;
    private int end;

    Writing(StoredRows rows, Function<Exchange, ExchangeWriter> newWriter) {
      this.rows = rows;
      this.newWriter = newWriter;
    }

    @Override
    public void seek(int stretch) {
      writer = newWriter.apply(stretches.get(stretch));
      index = (int) ((long) rows.batchCount() * stretch / stretches.size());
      end = (int) (rows.batchCount() * (stretch + 1L) / stretches.size());
    }

    @Override
    public @Nullable Batch next() {
      if (index == end) {
        requireNonNull(writer).flush();
        return null;
      }
      Batch batch = rows.extract(index);
      requireNonNull(writer).write(new Batch(batch.columns(), batch.size(), index++));
      return NO_ROWS;
    }
  }

  /** Plans the work on one partition's rows. */
  public interface Work {
    Flow on(Flow rows, int partition, Execution part);
  }

  /** The result of the work on each partition that has rows, in turn. */
  public Flow each(List<Column> outputs, Work work, Execution execution) {
    int[] filled =
        IntStream.range(0, count)
            .filter(partition -> stretches.stream().anyMatch(rows -> rows.rows(partition) > 0))
            .toArray();
    return execution.parts(
        outputs, filled.length, (part, i) -> work.on(consume(filled[i], part), filled[i], part));
  }

  private Flow consume(int partition, Execution execution) {
    Flow rows = Flow.empty(layout);
    for (Exchange stretch : stretches) {
      rows = rows.followedBy(StoredRows.of(stretch, partition).consume(layout, execution));
    }
    return rows;
  }
}
