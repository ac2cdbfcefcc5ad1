package dev.basalt.runtime.cpu.window;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Window;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import dev.basalt.runtime.cpu.pipeline.Source;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.pipeline.TableSize;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import dev.basalt.runtime.cpu.sort.Intake;
import dev.basalt.runtime.cpu.sort.KeySample;
import dev.basalt.runtime.cpu.sort.RowSorter;
import dev.basalt.runtime.cpu.sort.SortFlow;
import dev.basalt.runtime.cpu.sort.StableSplit;
import dev.basalt.runtime.cpu.sort.Tables;
import dev.basalt.runtime.cpu.source.BatchSource;
import dev.basalt.runtime.cpu.source.LimitSource;
import dev.basalt.runtime.cpu.step.FlowMaker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sets up a window. Rows are hashed into buckets of whole partitions. A small bucket is one morsel,
 * which a thread sorts and evaluates alone. A large one is sorted, and then evaluated, by all. Rows
 * that do not fit in memory are stored and split by hash, and each part is treated in the same way.
 * A partition that does not fit by itself is sorted, stored and read a page at a time.
 */
public final class WindowFlow {
  /** Neighbouring buckets are joined until they have this many batches' worth of rows. */
  private static final int MIN_BUCKET_BATCHES = 8;

  /** Between these sizes, a bucket is large if it is over half of a thread's share. */
  private static final int MIN_LARGE_BATCHES = 32;

  private static final int MAX_SMALL_BATCHES = 1024;

  private static final int SAMPLED_KEYS = 128;

  static final String HOLDER = "a window";

  private final WindowShape shape;
  private final Execution execution;
  private final MemoryAccount.Reservation largeMemory;

  // Large buckets run one after another, and each takes the place of the last.
  private volatile @Nullable Source large;

  private WindowFlow(WindowShape shape, Execution execution) {
    this.shape = shape;
    this.execution = execution;
    this.largeMemory = execution.reserve(HOLDER);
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
    return window.partitionKeys().isEmpty() ? flow.single(input) : flow.partitioned(input, 0);
  }

  /** For rows that are all of one partition. */
  private Flow single(Flow input) {
    Flow sorted =
        shape.order().isEmpty()
            ? input
            : SortFlow.of(input, shape.order(), Long.MAX_VALUE, execution);
    Pages.Builder pages = new Pages.Builder(shape, execution);
    Intake<Batch> intake =
        new Intake<>(
            batch -> batch,
            (rows, bytes) -> bytes + Math.max(bytes / 2, shape.callBytes(rows, bytes)),
            Intake.floor(0, execution),
            largeMemory,
            pages::add);
    Source source;
    if (intake.take(sorted, Batch::copy, newSize(), execution)) {
      Batch table = Tables.join(intake.held(), types(), largeMemory, execution);
      // Coded text keeps the sort's copy of it alive.
      largeMemory.resize(Math.max(table.bytes(), intake.bytes()));
      source = prepare(table);
    } else {
      source = new PagedSource(new StoredPartition(pages.build(), shape, largeMemory, execution));
    }
    return Flow.of(shape.outputs(), source).holding(largeMemory);
  }

  private TableSize newSize() {
    return new TableSize(
        shape.positionsWithOrder(
            shape.calls().stream().flatMap(call -> call.inputs().stream()).toList()));
  }

  private List<DataType> types() {
    return Exprs.types(shape.layout());
  }

  private Flow partitioned(Flow input, int depth) {
    MemoryAccount.Reservation memory = execution.reserve(HOLDER);
    StoredRows.Builder stored = new StoredRows.Builder(execution.store());
    long floor = Intake.floor(depth, execution);
    Intake<Buckets.Scattered> intake =
        new Intake<>(
            scattered -> scattered.batch,
            (rows, bytes) -> bytes + bytes / 4,
            floor,
            memory,
            stored::add);
    int[] keys = shape.partitionPositions();
    if (intake.take(input, batch -> new Buckets.Scattered(batch, keys), newSize(), execution)) {
      Buckets buckets = new Buckets(intake.held(), intake.bytes(), types());
      List<Buckets.Span> spans = buckets.spans((long) MIN_BUCKET_BATCHES * execution.batchRows());
      long atOnce =
          spans.stream()
              .map(span -> workingBytes(buckets.rows(span), buckets.bytes(span)))
              .sorted(Comparator.reverseOrder())
              .limit(execution.parallelism())
              .reduce(0L, Long::sum);
      if (atOnce <= Math.max(floor, execution.allowance())) {
        return inMemory(buckets, spans).holding(memory).holding(largeMemory);
      }
      intake.spill();
    }
    return byHash(stored.build(), depth);
  }

  /** What it takes to sort and evaluate some buckets. */
  private long workingBytes(long rows, long bytes) {
    return 2 * bytes + Math.max(RowSorter.BYTES_PER_ROW * rows, shape.callBytes(rows, bytes));
  }

  private Flow byHash(StoredRows rows, int depth) {
    int[] keys = shape.partitionPositions();
    int bits = execution.partitionBits(workingBytes(rows.rows(), rows.bytes()));
    KeySample sample =
        new KeySample(rows, shape.layout(), keys, SAMPLED_KEYS, largeMemory, execution);
    Partitioner partitioner =
        new CommonKeyApart(Partitioner.byHash(keys, bits, depth), sample.keys(), keys);
    StableSplit split = new StableSplit(rows, shape.layout(), partitioner, HOLDER, execution);
    largeMemory.release();
    return split.each(
        shape.outputs(),
        (some, number, part) -> {
          WindowFlow inner = new WindowFlow(shape, part);
          return number == 1 << bits ? inner.single(some) : inner.partitioned(some, depth + 1);
        },
        execution);
  }

  private Flow inMemory(Buckets buckets, List<Buckets.Span> spans) {
    long batchRows = execution.batchRows();
    long share = buckets.rows(new Buckets.Span(0, Buckets.COUNT)) / execution.parallelism();
    long limit =
        Math.max(MIN_LARGE_BATCHES * batchRows, Math.min(MAX_SMALL_BATCHES * batchRows, share / 2));
    Flow flow = Flow.empty(shape.outputs());
    List<Buckets.Span> small = new ArrayList<>();
    for (Buckets.Span span : spans) {
      if (buckets.rows(span) <= limit) {
        small.add(span);
      } else {
        flow =
            flow.followedBy(
                large(() -> Flow.of(shape.layout(), new BatchSource(buckets.slices(span)))));
      }
    }
    return Flow.of(shape.outputs(), new SmallBuckets(buckets, small, shape, execution))
        .followedBy(flow);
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
    Flow sorted = SortFlow.of(input, shape.sortKeys(), Long.MAX_VALUE, execution);
    return prepare(
        Tables.join(execution.collect(sorted, largeMemory), types(), largeMemory, execution));
  }

  private Source prepare(Batch table) {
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
