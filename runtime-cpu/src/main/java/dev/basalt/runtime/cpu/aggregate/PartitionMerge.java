package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.spill.Exchange;
import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Source;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Merges and finishes partitions of partial states, each as one morsel. One whose groups outgrow
 * the memory is put off until the others are done. It is then split and merged in the same way, or,
 * if it is known to have one key, finished as a {@link LargeGroup}.
 */
final class PartitionMerge implements Source {
  /** From this level on, forced spilling lets small tables be, or every key would be split off. */
  private static final int FORCED_LEVELS = 2;

  private final Groups.Shape shape;
  private final String holder;
  private final List<Column> layout;
  private final int level;
  private final Execution execution;
  private final MemoryAccount.Reservation memory;
  private final List<Partition> partitions = new ArrayList<>();
  private final Queue<Partition> postponed = new ConcurrentLinkedQueue<>();

  private record Partition(StoredRows states, boolean hasOneKey) {}

  /** The level counts how often the states have been split again. */
  PartitionMerge(
      Groups.Shape shape, String holder, List<Column> layout, int level, Execution execution) {
    this.shape = shape;
    this.holder = holder;
    this.layout = layout;
    this.level = level;
    this.execution = execution;
    this.memory = execution.reserve(holder);
  }

  /**
   * The keys and results of a finished exchange, which past level 0 a {@link KeySplitter} has
   * filled.
   */
  Flow flow(Exchange exchange) {
    for (int partition = 0; partition < exchange.partitionCount(); partition++) {
      if (exchange.rows(partition) > 0) {
        boolean hasOneKey =
            shape.keyTypes().isEmpty() || (level > 0 && partition == KeySplitter.PIVOT_PARTITION);
        partitions.add(new Partition(StoredRows.of(exchange, partition), hasOneKey));
      }
    }
    return Flow.of(layout, this)
        .holding(memory)
        .followedBy(execution.parts(layout, this::nextPostponed));
  }

  private @Nullable Flow nextPostponed(Execution part) {
    memory.release();
    Partition partition = postponed.poll();
    if (partition == null) {
      return null;
    }
    StoredRows states = partition.states();
    if (partition.hasOneKey()) {
      return new LargeGroup(shape, states, holder, part).flow(layout);
    }
    int keyCount = shape.keyTypes().size();
    long mergedBytes = states.bytes() * TableMemory.MERGED_FACTOR * part.parallelism();
    Partitioner splitter = KeySplitter.of(states, keyCount, part.partitionBits(mergedBytes), level);
    // Partial states have no types, so the layout names only the keys before them.
    Exchange pieces =
        part.partition(states.consume(layout.subList(0, keyCount), part), splitter, holder);
    return new PartitionMerge(shape, holder, layout, level + 1, part).flow(pieces);
  }

  @Override
  public int start() {
    return partitions.size();
  }

  @Override
  public Reader newReader() {
    return new PartitionReader();
  }

  private final class PartitionReader implements Reader {
    private final TableMemory tableMemory =
        new TableMemory(
            memory,
            level < FORCED_LEVELS && TableMemory.isSpillingForced(execution)
                ? 0
                : TableMemory.SMALL_BYTES,
            1,
            execution);
    private Groups groups = new Groups(shape, execution);
    private Groups.Results results = groups.newResults();
    private int morsel;
    private int nextChunk;
    private int nextGroup;

    @Override
    public void seek(int newMorsel) {
      morsel = newMorsel;
      nextChunk = 0;
      nextGroup = 0;
      groups.clear();
    }

    @Override
    public @Nullable Batch next() {
      StoredRows states = partitions.get(morsel).states();
      if (nextChunk < states.batchCount()) {
        if (!tryMerge(states.read(nextChunk++))) {
          postpone();
          return null;
        }
        if (nextChunk == states.batchCount()) {
          states.discard();
          tableMemory.resize(groups.bytes());
        }
        return NO_ROWS;
      }
      if (nextGroup == groups.size()) {
        return null;
      }
      Batch batch = results.ofRange(nextGroup, groups.size(), morsel);
      nextGroup += batch.size();
      return batch;
    }

    private boolean tryMerge(Batch chunk) {
      long chunkBytes = chunk.plainBytes();
      if (!tableMemory.tryCover(
          groups.bytes() + chunkBytes,
          groups.growthBytes() + TableMemory.MERGED_FACTOR * chunkBytes)) {
        return false;
      }
      groups.merge(chunk);
      return tableMemory.tryCover(groups.bytes(), 0);
    }

    private void postpone() {
      postponed.add(partitions.get(morsel));
      groups = new Groups(shape, execution);
      results = groups.newResults();
      tableMemory.resize(0);
    }
  }
}
