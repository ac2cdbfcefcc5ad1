package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Progress;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** One run of a plan: its resources, and the ways to consume a flow. */
public final class Execution implements AutoCloseable {
  private final QueryContext context;
  private final List<BatchStream> streams = new ArrayList<>();
  private final List<Runnable> cleanups = new ArrayList<>();
  private int lastTemporaryId;

  public Execution(QueryContext context) {
    this.context = context;
  }

  public QueryContext context() {
    return context;
  }

  /** No cursor returns more rows than this at once. */
  public int batchRows() {
    return context.tuning().batchRows();
  }

  public int parallelism() {
    return context.workers().parallelism();
  }

  public MemoryAccount.Reservation reserve(String holder) {
    return context.memory().reserve(holder);
  }

  /** Frees something when the execution is closed, once no task is at work. */
  public void atEnd(Runnable cleanup) {
    cleanups.add(cleanup);
  }

  /** A column for an intermediate value. Its id is negative, unlike any in the plan. */
  public Column temporary(DataType type) {
    return new Column(--lastTemporaryId, "temporary", type);
  }

  /** Runs an action for each number below the count, in parallel. */
  public void forEach(int count, IntConsumer action) {
    context.workers().forEach(count, context.cancellation(), action);
  }

  /** Runs the flow to its end, into a sink for each thread, and returns those sinks. */
  public <S extends Sink> List<S> drain(Flow flow, Supplier<S> newSink) {
    List<S> sinks = new ArrayList<>();
    long firstSequence = 0;
    for (Pipeline pipeline : flow.pipelines()) {
      int morsels = pipeline.source().start();
      AtomicInteger nextMorsel = new AtomicInteger();
      List<Task> tasks = new ArrayList<>();
      for (int worker = 0; worker < Math.min(morsels, parallelism()); worker++) {
        if (worker == sinks.size()) {
          sinks.add(newSink.get());
        }
        tasks.add(
            new DrainTask(
                new MorselCursor(pipeline, nextMorsel, morsels), firstSequence, sinks.get(worker)));
      }
      context.workers().run(tasks, context.cancellation());
      firstSequence += morsels;
    }
    flow.release();
    return sinks;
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
    memory.add(bytes);
    Vector[] columns = Vector.of(types);
    IntConsumer fill =
        column -> {
          columns[column].ensureCapacity(size);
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
    memory.add(all.bytes() - 2 * bytes);
    return all;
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
    try (MemoryAccount memory = context.memory().openSibling();
        Execution inner =
            new Execution(
                new QueryContext(
                    context.catalog(),
                    context.parameters(),
                    memory,
                    context.workers(),
                    context.cancellation(),
                    context.tuning()))) {
      return work.apply(inner);
    }
  }

  /** Closes inner streams first, since a task of an outer one may be waiting for them. */
  @Override
  public void close() {
    streams.forEach(BatchStream::close);
    cleanups.forEach(Runnable::run);
  }

  private record DrainTask(MorselCursor cursor, long firstSequence, Sink sink) implements Task {
    private static final int BATCHES_PER_STEP = 16;

    @Override
    public Progress step() {
      for (int i = 0; i < BATCHES_PER_STEP; i++) {
        if (!cursor.hasMorsel() && !cursor.claimMorsel()) {
          return Progress.DONE;
        }
        Batch batch = cursor.next();
        if (batch != null && batch.size() > 0) {
          sink.write(
              firstSequence == 0
                  ? batch
                  : new Batch(batch.columns(), batch.size(), firstSequence + batch.sequence()));
        }
      }
      return Progress.MORE;
    }
  }
}
