package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Partitions;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An aggregation's shared state. Each thread groups its own rows. When its table outgrows the
 * cache, and at the end if there are many groups, it moves their partial states out to hash
 * partitions, as plain batches. Each partition is then merged and finished as one morsel of the
 * next pipeline.
 */
final class Aggregation implements Source {
  private static final int PARTITION_BITS = 6;

  /** A thread's table is emptied when it has this many batches' worth of groups. */
  private static final int MAX_LOCAL_BATCHES = 128;

  /**
   * Up to this many batches' worth, one thread merges them faster than all could partition them.
   */
  private static final int MAX_SERIAL_BATCHES = 16;

  private final Groups.Shape shape;
  private final Execution execution;
  private final MemoryAccount.Reservation memory;
  private final List<Groups> locals = new ArrayList<>();
  private final List<Queue<Batch>> partitions = new ArrayList<>();
  private volatile boolean partitioned;
  private @Nullable Source merged;

  Aggregation(Groups.Shape shape, MemoryAccount.Reservation memory, Execution execution) {
    this.shape = shape;
    this.memory = memory;
    this.execution = execution;
    for (int i = 0; i < 1 << PARTITION_BITS; i++) {
      partitions.add(new ConcurrentLinkedQueue<>());
    }
  }

  /** A new table for one thread, whose groups become part of the result. */
  synchronized Groups newLocal() {
    Groups groups = new Groups(shape, execution);
    locals.add(groups);
    return groups;
  }

  Sink newSink(Update update) {
    Groups groups = newLocal();
    Updater updater = new Updater(update, groups, false, execution.context().tuning());
    return batch -> {
      updater.add(batch);
      if (groups.size() > MAX_LOCAL_BATCHES * execution.batchRows()) {
        partition(groups);
        updater.clearGroups();
      }
    };
  }

  private void partition(Groups groups) {
    partitioned = true;
    long[] hashes = new long[groups.size()];
    Hashing.rows(groups.table().keys(), hashes.length, hashes);
    Partitions split = Partitions.byHash(hashes, hashes.length, PARTITION_BITS);
    for (int partition = 0; partition < split.count(); partition++) {
      if (split.size(partition) > 0) {
        Batch partial = groups.partial(split.rows(), split.start(partition), split.size(partition));
        memory.add(partial.bytes());
        partitions.get(partition).add(partial);
      }
    }
  }

  @Override
  public int start() {
    if (locals.isEmpty()) {
      newLocal();
    }
    locals.sort(Comparator.comparingInt(Groups::size).reversed());
    long toMerge = locals.stream().skip(1).mapToLong(Groups::size).sum();
    if (!shape.keyTypes().isEmpty()
        && (partitioned || toMerge > (long) MAX_SERIAL_BATCHES * execution.batchRows())) {
      execution.forEach(locals.size(), local -> partition(locals.get(local)));
      locals.forEach(Groups::release);
      locals.clear();
      return partitions.size();
    }
    Groups all = locals.get(0);
    for (Groups other : locals.subList(1, locals.size())) {
      all.merge(other.partial(IntStream.range(0, other.size()).toArray(), 0, other.size()));
    }
    locals.forEach(Groups::release);
    locals.clear();
    memory.add(all.bytes());
    merged =
        new RangeSource(all.size(), execution) {
          @Override
          protected RangeReader newRangeReader() {
            Groups.Results results = all.newResults();
            return (from, count, morsel) -> results.ofRange((int) from, (int) from + count, morsel);
          }
        };
    return merged.start();
  }

  @Override
  public Reader newReader() {
    return merged == null ? new PartitionReader() : merged.newReader();
  }

  private final class PartitionReader implements Reader {
    private final Groups groups = new Groups(shape, execution);
    private final Groups.Results results = groups.newResults();
    private int partition;
    private int nextGroup;

    @Override
    public void seek(int morsel) {
      partition = morsel;
      nextGroup = 0;
      groups.clear();
    }

    @Override
    public @Nullable Batch next() {
      Batch partial = partitions.get(partition).poll();
      if (partial != null) {
        groups.merge(partial);
        memory.add(-partial.bytes());
        return NO_ROWS;
      }
      if (nextGroup == groups.size()) {
        groups.release();
        return null;
      }
      Batch batch = results.ofRange(nextGroup, groups.size(), partition);
      nextGroup += batch.size();
      return batch;
    }
  }
}
