package dev.basalt.runtime.cpu.join;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.pipeline.TableSize;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a build side in memory, and moves it to the store if it and its index outgrow that. */
final class BuildCollector implements Sink {
  private final JoinShape shape;
  private final List<Column> layout;
  private final JoinMemory memory;
  private final Execution execution;
  private final Deque<Batch> held = new ArrayDeque<>();
  private final TableSize heldSize = new TableSize();
  private volatile StoredRows.@Nullable Builder overflow;
  private long rows;
  private long plainBytes;

  private BuildCollector(
      JoinShape shape, List<Column> layout, JoinMemory memory, Execution execution) {
    this.shape = shape;
    this.layout = layout;
    this.memory = memory;
    this.execution = execution;
  }

  /** Runs the flow to its end. */
  static BuildRows collect(Flow flow, JoinShape shape, JoinMemory memory, Execution execution) {
    BuildCollector collector = new BuildCollector(shape, flow.layout(), memory, execution);
    execution.drain(flow, () -> collector);
    return collector.finish();
  }

  @Override
  public void write(Batch batch) {
    if (overflow != null || !tryHold(batch.copy())) {
      requireNonNull(overflow).add(batch.detached().copy());
    }
  }

  private boolean tryHold(Batch copy) {
    long size = BuildSide.bytes(copy);
    synchronized (this) {
      if (overflow != null) {
        return false;
      }
      rows += copy.size();
      plainBytes += size;
      // A build side keeps a column's dictionary only if that is smaller than its text.
      long bytes = Math.min(plainBytes, heldSize.add(copy));
      if (memory.trySetAside(shape.peakBytes(rows, bytes))) {
        held.add(copy);
        return true;
      }
      heldSize.release();
      memory.setAside(0);
      StoredRows.Builder stored = new StoredRows.Builder(execution.store());
      while (!held.isEmpty()) {
        stored.add(held.remove().detached());
      }
      overflow = stored;
      return false;
    }
  }

  private BuildRows finish() {
    StoredRows.Builder stored = overflow;
    if (stored == null) {
      List<Batch> batches = new ArrayList<>(held);
      batches.sort(Comparator.comparingLong(Batch::sequence));
      return BuildSide.of(layout, batches, shape, memory, execution);
    }
    StoredInput input = StoredInput.of(layout, stored.build());
    // The operators that produced the rows have given their memory back by now.
    BuildSide loaded = input.tryLoad(shape, memory, execution);
    if (loaded == null) {
      return new SpilledBuild(input, shape, memory, execution);
    }
    input.discard();
    return loaded;
  }
}
