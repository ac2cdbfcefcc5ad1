package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.spill.Exchange;
import dev.basalt.core.spill.ExchangeWriter;
import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a plan: its resources, and the ways to consume a flow. */
public final class Execution implements AutoCloseable {
  /** Each thread has vectors and buffers of its own, of which only the large ones are charged. */
  private static final long BYTES_PER_THREAD = 4 << 20;

  private static final int MAX_PARTITION_BITS = 7;
  private static final long MIN_CHUNK_BYTES = 16 << 10;
  private static final long MAX_WRITER_BYTES = 32 << 20;

  private final QueryContext context;
  private final AtomicInteger lastTemporaryId;
  private final int parallelism;
  private final boolean ownsMemory;
  // A task may add to these while it plans a part.
  private final Queue<BatchStream> streams = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> cleanups = new ConcurrentLinkedQueue<>();

  public Execution(QueryContext context) {
    this(context, new AtomicInteger(), affordableThreads(context), false);
    switch (context.tuning().spilling()) {
      case WHEN_NEEDED -> {}
      case TWICE -> context.memory().forceSpilling(2);
      case ALWAYS -> context.memory().forceSpilling(Integer.MAX_VALUE);
    }
  }

  private Execution(
      QueryContext context, AtomicInteger lastTemporaryId, int parallelism, boolean ownsMemory) {
    this.parallelism = parallelism;
    this.ownsMemory = ownsMemory;
    this.context = context;
    this.lastTemporaryId = lastTemporaryId;
  }

  private static int affordableThreads(QueryContext context) {
    long affordable = context.memory().share() / BYTES_PER_THREAD;
    return (int) Math.max(1, Math.min(context.workers().parallelism(), affordable));
  }

  public QueryContext context() {
    return context;
  }

  /** No cursor returns more rows than this at once. */
  public int batchRows() {
    return context.tuning().batchRows();
  }

  /** How many threads work on a pipeline: fewer than the setting if memory is short. */
  public int parallelism() {
    return parallelism;
  }

  public MemoryAccount.Reservation reserve(String holder) {
    return context.memory().reserve(holder);
  }

  /** How much more one operator may hold unspillably before it must partition. It may be 0. */
  public long allowance() {
    return context.memory().allowance();
  }

  /** The spillable batches of this execution, which are freed with it. */
  public BatchStore store() {
    return context.memory().store();
  }

  /**
   * Into how many partitions, as a power of two, to split so many bytes so that each is likely to
   * fit the allowance. Pass {@link Long#MAX_VALUE} if the size is not known yet.
   */
  public int partitionBits(long bytes) {
    if (context.tuning().spilling() != Tuning.Spilling.WHEN_NEEDED) {
      return 1;
    }
    long wanted = bytes / Math.max(1, allowance() / 2);
    long affordable = writerBytes() / MIN_CHUNK_BYTES / 2;
    int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.min(wanted, affordable));
    return Math.max(2, Math.min(bits, MAX_PARTITION_BITS));
  }

  private long writerBytes() {
    return Math.max(
        4 * MIN_CHUNK_BYTES, Math.min(MAX_WRITER_BYTES, allowance() / 4 / parallelism()));
  }

  /** One thread's way into an exchange. It must be flushed at the end. */
  public ExchangeWriter newWriter(Exchange exchange, Partitioner partitioner, String holder) {
    return new ExchangeWriter(exchange, partitioner, batchRows(), writerBytes(), reserve(holder));
  }

  /** Runs the flow to its end, into a finished exchange. Rows lose their order. */
  public Exchange partition(Flow flow, Partitioner partitioner, String holder) {
    record Writing(ExchangeWriter writer) implements Sink {
      @Override
      public void write(Batch batch) {
        writer.write(batch);
      }
    }
    Exchange exchange = new Exchange(store(), partitioner.count());
    drain(flow, () -> new Writing(newWriter(exchange, partitioner, holder)))
        .forEach(sink -> sink.writer().flush());
    exchange.finish(0);
    return exchange;
  }

  /** Runs the flow to its end, into the store, and keeps the rows' order. */
  public StoredRows store(Flow flow) {
    StoredRows.Builder rows = new StoredRows.Builder(store());
    Sink keep = batch -> rows.add(batch.copy());
    drain(flow, () -> keep);
    return rows.build();
  }

  /**
   * The rows of one part after another, such as an operator's partitions. Each is planned only once
   * the one before has been consumed, in an execution of its own, which is then freed.
   *
   * @param nextPart gives a flow with as many columns as the layout, or null after the last
   */
  public Flow parts(List<Column> layout, Function<Execution, @Nullable Flow> nextPart) {
    return Flow.of(layout, new Parts(this, nextPart));
  }

  /** As {@link #parts(List, Function)}, for the parts numbered below a count. */
  public Flow parts(List<Column> layout, int count, BiFunction<Execution, Integer, Flow> part) {
    AtomicInteger next = new AtomicInteger();
    return parts(
        layout, inner -> next.get() < count ? part.apply(inner, next.getAndIncrement()) : null);
  }

  /** Frees something when the execution is closed, once no task is at work. */
  public void atEnd(Runnable cleanup) {
    cleanups.add(cleanup);
  }

  /** A column for an intermediate value. Its id is negative, unlike any in the plan. */
  public Column temporary(DataType type) {
    return new Column(lastTemporaryId.decrementAndGet(), "temporary", type);
  }

  /** Runs an action for each number below the count, in parallel. */
  public void forEach(int count, IntConsumer action) {
    context.workers().forEach(count, parallelism, context.cancellation(), action);
  }

  /** Runs the flow to its end, into a sink for each thread, and returns those sinks. */
  public <S extends Sink> List<S> drain(Flow flow, Supplier<S> newSink) {
    List<S> sinks = new ArrayList<>();
    long firstSequence = 0;
    try (PipelineWalk walk = new PipelineWalk(flow)) {
      for (int morsels; (morsels = drainNext(walk, firstSequence, sinks, newSink)) >= 0; ) {
        firstSequence += morsels;
      }
    }
    flow.release();
    return sinks;
  }

  /** Returns the pipeline's morsels, or -1 if none is left. Nothing refers to it afterwards. */
  private <S extends Sink> int drainNext(
      PipelineWalk walk, long firstSequence, List<S> sinks, Supplier<S> newSink) {
    Pipeline pipeline = walk.next();
    if (pipeline == null) {
      return -1;
    }
    int morsels = pipeline.source().start();
    AtomicInteger nextMorsel = new AtomicInteger();
    List<Task> tasks = new ArrayList<>();
    MemoryAccount.Reservation values = reserveForValues();
    for (int worker = 0; worker < Math.min(morsels, parallelism()); worker++) {
      if (worker == sinks.size()) {
        sinks.add(newSink.get());
      }
      tasks.add(
          new DrainTask(
              new MorselCursor(pipeline, nextMorsel, morsels),
              firstSequence,
              sinks.get(worker),
              context.memory(),
              values));
    }
    context.workers().runInTurn(tasks, context.cancellation(), context.memory());
    values.release();
    return morsels;
  }

  /** Pays for one pipeline's {@link LargeArrays}. */
  MemoryAccount.Reservation reserveForValues() {
    return reserve("a batch of large values in a scan or an expression");
  }

  /** Copies of all the flow's batches, in order. */
  public List<Batch> collect(Flow flow, MemoryAccount.Reservation memory) {
    List<Batch> batches = new ArrayList<>();
    Sink keep =
        batch -> {
          Batch copy = batch.copy();
          memory.add(copy.bytes());
          synchronized (batches) {
            batches.add(copy);
          }
        };
    drain(flow, () -> keep);
    batches.sort(Comparator.comparingLong(Batch::sequence));
    return batches;
  }

  /** All the flow's rows, in order, as one batch of frozen vectors. */
  public Batch materialize(Flow flow, MemoryAccount.Reservation memory) {
    return concatenate(collect(flow, memory), Exprs.types(flow.layout()), memory);
  }

  /** Joins batches into one frozen batch, which takes their place in the reservation. */
  public Batch concatenate(
      List<Batch> batches, List<DataType> types, MemoryAccount.Reservation memory) {
    long rows = 0;
    long bytes = 0;
    for (Batch batch : batches) {
      rows += batch.size();
      bytes += batch.bytes();
    }
    int size = Vector.grownLength(0, rows);
    Vector[] columns = Vector.of(types);
    long[] textBytes = new long[columns.length];
    long needed = 0;
    for (int column = 0; column < columns.length; column++) {
      long plain = concatenatedBytes(batches, column);
      textBytes[column] = Math.max(0, plain - 8L * size);
      needed += plain;
    }
    memory.add(needed);
    IntConsumer fill =
        column -> {
          columns[column].ensureCapacity(size);
          if (columns[column] instanceof BytesVector text) {
            text.ensureTextCapacity(textBytes[column]);
          }
          for (Batch batch : batches) {
            columns[column].appendRange(batch.column(column), 0, batch.size());
          }
          columns[column].freeze();
        };
    if (size < 8L * batchRows()) {
      for (int column = 0; column < columns.length; column++) {
        fill.accept(column);
      }
    } else {
      forEach(columns.length, fill);
    }
    Batch all = new Batch(columns, size, 0);
    memory.add(all.bytes() - needed - bytes);
    return all;
  }

  /** Text stays coded only if all the batches have one dictionary. */
  private static long concatenatedBytes(List<Batch> batches, int column) {
    BytesVector first = batches.isEmpty() ? null : dictionary(batches.get(0).column(column));
    boolean coded =
        first != null
            && batches.stream().allMatch(batch -> dictionary(batch.column(column)) == first);
    long bytes = 0;
    for (Batch batch : batches) {
      bytes += coded ? 4L * batch.size() : batch.column(column).plainBytes(0, batch.size());
    }
    return bytes;
  }

  private static @Nullable BytesVector dictionary(Vector vector) {
    return vector instanceof BytesVector text ? text.dictionary() : null;
  }

  /** The flow's rows in order, produced only a little ahead of the consumer. */
  public BatchStream stream(Flow flow) {
    BatchStream stream = new OrderedStream(flow, this);
    streams.add(stream);
    return stream;
  }

  /**
   * Does one round of a recursion in an execution of its own, which then frees all that it held.
   */
  public <R> R inRound(Function<Execution, R> work) {
    try (Execution inner = open(context.memory().openSibling())) {
      return work.apply(inner);
    }
  }

  /**
   * As {@link #inRound}, for one partition of an operator that has spilled. Any thread may call it.
   */
  public <R> R inPart(Function<Execution, R> work) {
    try (Execution inner = openPart()) {
      return work.apply(inner);
    }
  }

  /** An execution for one partition, which the caller must close. */
  public Execution openPart() {
    return open(context.memory().openPart());
  }

  private Execution open(MemoryAccount memory) {
    return new Execution(
        new QueryContext(
            context.catalog(),
            context.parameters(),
            memory,
            context.workers(),
            context.cancellation(),
            context.tuning()),
        lastTemporaryId,
        parallelism,
        true);
  }

  /** Closes inner streams first, since a task of an outer one may be waiting for them. */
  @Override
  public void close() {
    streams.forEach(BatchStream::close);
    for (Runnable cleanup; (cleanup = cleanups.poll()) != null; ) {
      cleanup.run();
    }
    if (ownsMemory) {
      context.memory().close();
    }
  }
}
