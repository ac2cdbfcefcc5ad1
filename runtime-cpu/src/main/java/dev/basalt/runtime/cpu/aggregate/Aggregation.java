package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.spill.Exchange;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Partitions;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aggregation's shared state. Each thread groups its own rows. When its table outgrows the cache
 * or the memory, and at the end if there are many groups, it moves their partial states out to hash
 * partitions, as plain batches that can be spilled. A {@link PartitionMerge} finishes those.
 */
final class Aggregation {
  private static final int MAX_PARTITION_BITS = 6;

  /**
   * Up to this many batches' worth, one thread merges them faster than all could partition them.
   */
  private static final int MAX_SERIAL_BATCHES = 16;

  private final Groups.Shape shape;
  private final String holder;
  private final Execution execution;
  private final MemoryAccount.Reservation memory;
  private final List<LocalTable> locals = new ArrayList<>();
  private final int partitionBits;
  private final long smallBytes;
  private @Nullable Exchange partitions;

  /** The holder is named when memory runs out. */
  Aggregation(Groups.Shape shape, String holder, Execution execution) {
    this.shape = shape;
    this.holder = holder;
    this.execution = execution;
    this.memory = execution.reserve(holder);
    // Small tables get fewer partitions, or their chunks would be too small to store.
    this.partitionBits =
        shape.keyTypes().isEmpty()
            ? 0
            : Math.min(MAX_PARTITION_BITS, execution.partitionBits(Long.MAX_VALUE));
    this.smallBytes =
        TableMemory.isSpillingForced(execution) && canGrow(shape) ? 0 : TableMemory.SMALL_BYTES;
  }

  private static boolean canGrow(Groups.Shape shape) {
    return !shape.keyTypes().isEmpty()
        || shape.newAccumulators().stream().anyMatch(each -> LargeGroup.collector(each) != null);
  }

  Groups newGroups() {
    return new Groups(shape, execution);
  }

  /** A table for one thread. Whatever is left in it becomes part of the result. */
  synchronized LocalTable newLocal(Update update, boolean inRuns) {
    LocalTable local =
        new LocalTable(
            this,
            new TableMemory(memory, smallBytes, execution.parallelism(), execution),
            groups -> new Updater(update, groups, inRuns, execution.context().tuning()));
    locals.add(local);
    return local;
  }

  Sink newSink(Update update) {
    return new GroupingSink(this, newLocal(update, false), execution.batchRows());
  }

  /** Copies the groups' partial states to the partitions. Any thread may call it. */
  void partition(Groups groups) {
    Exchange exchange = partitions();
    long[] hashes = new long[groups.size()];
    Hashing.rows(groups.table().keys(), hashes.length, hashes);
    Partitions split = Partitions.byHash(hashes, hashes.length, partitionBits);
    for (int partition = 0; partition < split.count(); partition++) {
      if (split.size(partition) > 0) {
        exchange.insert(
            partition, groups.partial(split.rows(), split.start(partition), split.size(partition)));
      }
    }
  }

  private synchronized Exchange partitions() {
    if (partitions == null) {
      partitions = new Exchange(execution.store(), 1 << partitionBits);
    }
    return partitions;
  }

  /** Frees what the tables so far can do without, once they have had their last rows. */
  void endPass() {
    if (partitions == null) {
      locals.forEach(LocalTable::stopGrowing);
    } else {
      evictAll();
    }
  }

  private void evictAll() {
    execution.forEach(locals.size(), local -> locals.get(local).evict());
    locals.clear();
  }

  /** The keys and results, after the last rows. The reader is this execution, or a part of it. */
  Flow finish(List<Column> layout, Execution reader) {
    endPass();
    locals.sort(Comparator.comparingInt((LocalTable local) -> local.groups().size()).reversed());
    if (partitions == null && tryReserveSerialMerge()) {
      return mergeSerially(layout, reader);
    }
    evictAll();
    memory.release();
    partitions().finish(0);
    return new PartitionMerge(shape, holder, layout, 0, reader).flow(partitions());
  }

  private boolean tryReserveSerialMerge() {
    long groups = 0;
    long bytes = 0;
    for (int i = 1; i < locals.size(); i++) {
      groups += locals.get(i).groups().size();
      bytes += locals.get(i).groups().bytes();
    }
    if (groups > (long) MAX_SERIAL_BATCHES * execution.batchRows()) {
      return false;
    }
    return locals.size() < 2
        || bytes + locals.get(0).groups().bytes() <= smallBytes
        || memory.tryAdd(locals.get(0).groups().growthBytes() + TableMemory.MERGED_FACTOR * bytes);
  }

  private Flow mergeSerially(List<Column> layout, Execution reader) {
    Groups all = locals.isEmpty() ? newGroups() : locals.get(0).groups();
    for (int i = 1; i < locals.size(); i++) {
      all.merge(locals.get(i).groups().partialOfAll());
    }
    locals.forEach(LocalTable::free);
    locals.clear();
    memory.resize(all.bytes());
    Source source =
        new RangeSource(all.size(), reader) {
          @Override
          protected RangeReader newRangeReader() {
            Groups.Results results = all.newResults();
            return (from, count, morsel) -> results.ofRange((int) from, (int) from + count, morsel);
          }
        };
    return Flow.of(layout, source).holding(memory);
  }
}
