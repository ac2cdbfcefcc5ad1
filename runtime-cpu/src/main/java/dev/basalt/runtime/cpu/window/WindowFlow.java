package dev.basalt.runtime.cpu.window;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Window;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import dev.basalt.runtime.cpu.pipeline.Source;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import dev.basalt.runtime.cpu.sort.SortFlow;
import dev.basalt.runtime.cpu.source.BatchSource;
import dev.basalt.runtime.cpu.source.LimitSource;
import dev.basalt.runtime.cpu.step.FlowMaker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sets up a window. Rows are hashed into buckets of whole partitions. A small bucket is one morsel,
 * which a thread sorts and evaluates alone. A large one is sorted, and then evaluated, by all.
 */
public final class WindowFlow {
  /** Neighbouring buckets are joined until they have this many batches' worth of rows. */
  private static final int MIN_BUCKET_BATCHES = 8;

  /** Between these sizes, a bucket is large if it is over half of a thread's share. */
  private static final int MIN_LARGE_BATCHES = 32;

  private static final int MAX_SMALL_BATCHES = 1024;

  private final WindowShape shape;
  private final Execution execution;
  private final MemoryAccount.Reservation largeMemory;

  // Large buckets run one after another, and each takes the place of the last.
  private volatile @Nullable Source large;

  private WindowFlow(WindowShape shape, Execution execution) {
    this.shape = shape;
    this.execution = execution;
    this.largeMemory = execution.reserve("a window");
  }

  /** A flow of the needed columns, in some order. */
  public static Flow of(
      Window window,
      List<Column> needed,
      List<JoinFilter> filters,
      FlowMaker maker,
      Execution execution) {
    WindowShape shape = new WindowShape(window, needed, execution);
    if (shape.calls().isEmpty()) {
      return maker.flow(window.input(), needed, needed, filters);
    }
    Flow input =
        maker.flow(
            window.input(),
            shape.values(),
            shape.layout(),
            JoinFilter.on(filters, window.partitionKeys()));
    if (shape.onlyNumbersRows()) {
      return Flow.of(shape.layout(), new LimitSource(execution.stream(input), 0, Long.MAX_VALUE))
          .then(shape.outputs(), rows -> new RowNumberer(rows, shape.calls().size()));
    }
    WindowFlow flow = new WindowFlow(shape, execution);
    return (window.partitionKeys().isEmpty() ? flow.large(() -> input) : flow.partitioned(input))
        .holding(flow.largeMemory);
  }

  private Flow partitioned(Flow input) {
    MemoryAccount.Reservation memory = execution.reserve("a window");
    Buckets buckets = new Buckets(input, shape.partitionPositions(), memory, execution);
    long batchRows = execution.batchRows();
    long share = buckets.rows(new Buckets.Span(0, Buckets.COUNT)) / execution.parallelism();
    long limit =
        Math.max(MIN_LARGE_BATCHES * batchRows, Math.min(MAX_SMALL_BATCHES * batchRows, share / 2));
    Flow flow = Flow.empty(shape.outputs());
    List<Buckets.Span> small = new ArrayList<>();
    for (Buckets.Span span : buckets.spans(MIN_BUCKET_BATCHES * batchRows)) {
      if (buckets.rows(span) <= limit) {
        small.add(span);
      } else {
        flow =
            flow.followedBy(
                large(() -> Flow.of(shape.layout(), new BatchSource(buckets.slices(span)))));
      }
    }
    return Flow.of(shape.outputs(), new SmallBuckets(buckets, small, shape, execution))
        .followedBy(flow)
        .holding(memory);
  }

  private Flow large(Supplier<Flow> rows) {
    return Flow.of(
        shape.outputs(),
        new Source() {
          @Override
          public int start() {
            large = null;
            largeMemory.release();
            Source source = sortAndPrepare(rows.get());
            large = source;
            return source.start();
          }

          @Override
          public Reader newReader() {
            return requireNonNull(large).newReader();
          }
        });
  }

  private Source sortAndPrepare(Flow input) {
    Flow sorted =
        shape.sortKeys().isEmpty()
            ? input
            : SortFlow.of(input, shape.sortKeys(), Long.MAX_VALUE, execution);
    Batch table = execution.materialize(sorted, largeMemory);
    SortedRows rows = new SortedRows(table, shape, largeMemory, execution);
    Computation[] computations = new Computation[shape.calls().size()];
    execution.forEach(
        computations.length, i -> computations[i] = shape.calls().get(i).prepare(rows));
    return new RangeSource(table.size(), execution) {
      @Override
      protected RangeReader newRangeReader() {
        return new WindowReader(rows, List.of(computations));
      }
    };
  }
}
