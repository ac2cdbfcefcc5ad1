package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.LargeArrays;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.runtime.TaskGroup;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a flow's pipelines in turn, in parallel, and hands out their batches in order. */
final class OrderedStream implements BatchStream {
  /** An open result holds little, since it may stay open for long and beside many others. */
  private static final int SHARE_DIVISOR = 64;

  private static final int MOST_RECYCLED_BYTES = 1 << 20;

  private final Flow flow;
  private final Execution execution;
  private final MemoryAccount.Reservation memory;
  private final MemoryAccount.Reservation values;
  private final PipelineWalk walk;
  private final Queue<Batch> spares = new ConcurrentLinkedQueue<>();
  private @Nullable Batch last;
  private long firstSequence;
  private @Nullable Run run;
  private boolean closed;

  /** One pipeline under way. */
  private record Run(TaskGroup tasks, ReorderBuffer buffer, int morsels) {}

  OrderedStream(Flow flow, Execution execution) {
    this.flow = flow;
    this.values = execution.reserveForValues();
    this.walk = new PipelineWalk(flow);
    this.execution = execution;
    this.memory = execution.reserve("the rows waiting to be fetched");
  }

  @Override
  public @Nullable Batch next() {
    execution.context().cancellation().check();
    while (true) {
      Run current = currentRun();
      if (current == null) {
        flow.release();
        return null;
      }
      current.tasks().workUntil(current.buffer()::isReady);
      Batch batch = current.buffer().poll();
      current.tasks().resume();
      if (batch != null) {
        memory.add(-batch.bytes());
        last = batch;
        return new Batch(batch.columns(), batch.size(), firstSequence + batch.sequence());
      }
      if (current.buffer().isDone()) {
        // The next part frees what these tasks read.
        current.tasks().stop();
        values.release();
        firstSequence += current.morsels();
        synchronized (this) {
          run = null;
        }
      }
    }
  }

  @Override
  public void recycle() {
    Batch spare = last;
    last = null;
    if (spare != null && spare.bytes() <= MOST_RECYCLED_BYTES) {
      memory.add(spare.bytes());
      spares.add(spare);
    }
  }

  private Batch copyOf(Batch batch) {
    Batch spare = spares.poll();
    if (spare == null) {
      return batch.copy();
    }
    memory.add(-spare.bytes());
    Vector[] columns = spare.columns();
    for (int column = 0; column < columns.length; column++) {
      columns[column].clear();
      columns[column].appendRange(batch.column(column), 0, batch.size());
    }
    return new Batch(columns, batch.size(), batch.sequence());
  }

  private @Nullable Run currentRun() {
    synchronized (this) {
      checkOpen();
      if (run != null) {
        return run;
      }
    }
    Pipeline pipeline = walk.next();
    if (pipeline == null) {
      return null;
    }
    int morsels = pipeline.source().start();
    ReorderBuffer buffer =
        new ReorderBuffer(
            morsels, execution.parallelism(), execution.context().memory().share() / SHARE_DIVISOR);
    AtomicInteger nextMorsel = new AtomicInteger();
    List<Task> tasks = new ArrayList<>();
    for (int worker = 0; worker < Math.min(morsels, execution.parallelism()); worker++) {
      MorselCursor cursor = new MorselCursor(pipeline, nextMorsel, morsels);
      Supplier<Task.Progress> step = () -> produce(cursor, buffer);
      tasks.add(() -> LargeArrays.paidBy(values, step));
    }
    synchronized (this) {
      checkOpen();
      QueryContext context = execution.context();
      run = new Run(context.workers().start(tasks, context.cancellation()), buffer, morsels);
      return run;
    }
  }

  private Task.Progress produce(MorselCursor cursor, ReorderBuffer buffer) {
    if (!cursor.hasMorsel() && !cursor.claimMorsel()) {
      return Task.Progress.DONE;
    }
    if (!buffer.hasRoomFor(cursor.morsel())) {
      return Task.Progress.PAUSED;
    }
    Batch batch;
    try {
      batch = cursor.next();
    } catch (BasaltException e) {
      if (!e.isDataError()) {
        throw e;
      }
      buffer.fail(cursor.morsel(), e);
      return Task.Progress.DONE;
    }
    if (batch == null) {
      buffer.finish(cursor.morsel());
    } else if (batch.size() > 0) {
      long foreseen =
          batch.bytes() < LargeArrays.BYTES ? 0 : Math.min(batch.bytes(), batch.plainBytes());
      memory.add(foreseen);
      Batch copy = copyOf(batch);
      memory.add(copy.bytes() - foreseen);
      buffer.add(cursor.morsel(), copy);
    }
    return Task.Progress.MORE;
  }

  private void checkOpen() {
    if (closed) {
      throw ErrorCode.CANCELLED.exception("The statement was closed");
    }
  }

  @Override
  public void close() {
    Run current;
    synchronized (this) {
      closed = true;
      current = run;
    }
    if (current != null) {
      current.tasks().stop();
    }
    walk.close();
    values.release();
    memory.release();
    flow.release();
  }
}
