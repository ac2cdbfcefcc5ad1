package dev.basalt.core.spill;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.Batch;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries rows from producers to consumers by partition, in a store that may spill them on the way.
 * A partition is complete once every producer has finished it. Thread-safe.
 */
public final class Exchange implements AutoCloseable {
  private final BatchStore store;
  private final Owners owners;
  private final int producers;
  // Guarded by this.
  private final List<Partition> partitions = new ArrayList<>();
  private boolean closed;

  private static final class Partition {
    final Deque<Chunk> chunks = new ArrayDeque<>();
    final BitSet finishedBy = new BitSet();
    final List<IntConsumer> callbacks = new ArrayList<>();
    long rows;
    long bytes;
  }

  private record Chunk(long id, int rows, long bytes) {}

  public Exchange(BatchStore store, int partitionCount, int producers, Owners owners) {
    this.store = store;
    this.producers = producers;
    this.owners = owners;
    for (int partition = 0; partition < partitionCount; partition++) {
      partitions.add(new Partition());
    }
  }

  /** For one process, in which all threads count as one producer and any may consume. */
  public Exchange(BatchStore store, int partitionCount) {
    this(store, partitionCount, 1, Owners.roundRobin(1));
  }

  public BatchStore store() {
    return store;
  }

  public int partitionCount() {
    return partitions.size();
  }

  public int[] partitionsOf(int owner) {
    return IntStream.range(0, partitionCount()).filter(p -> owners.ownerOf(p) == owner).toArray();
  }

  /** Takes over a chunk, as {@link BatchStore#insert(Batch)} does. */
  public void insert(int partition, Batch rows) {
    Chunk chunk = new Chunk(store.insert(rows), rows.size(), rows.plainBytes());
    synchronized (this) {
      Partition target = partitions.get(partition);
      if (!closed && !isComplete(target)) {
        target.chunks.add(chunk);
        target.rows += chunk.rows();
        target.bytes += chunk.bytes();
        return;
      }
    }
    store.discard(chunk.id());
    throw new IllegalStateException("Partition " + partition + " takes no more rows");
  }

  /** The producer has no more rows for any partition. */
  public void finish(int producer) {
    for (int partition = 0; partition < partitionCount(); partition++) {
      finish(producer, partition);
    }
  }

  /** The last producer to finish a partition runs its callbacks. */
  public void finish(int producer, int partition) {
    List<IntConsumer> due;
    synchronized (this) {
      Partition target = partitions.get(partition);
      target.finishedBy.set(Objects.checkIndex(producer, producers));
      if (!isComplete(target)) {
        return;
      }
      due = List.copyOf(target.callbacks);
      target.callbacks.clear();
      notifyAll();
    }
    due.forEach(callback -> callback.accept(partition));
  }

  private boolean isComplete(Partition partition) {
    return partition.finishedBy.cardinality() == producers;
  }

  /**
   * Calls back once the partition is complete, which may be at once; never after {@link #close}.
   */
  public void whenComplete(int partition, IntConsumer callback) {
    synchronized (this) {
      requireOpen();
      if (!isComplete(partitions.get(partition))) {
        partitions.get(partition).callbacks.add(callback);
        return;
      }
    }
    callback.accept(partition);
  }

  /**
   * Returns whether the partition became complete in time. Fails if the exchange is closed first.
   */
  public synchronized boolean await(int partition, Duration timeout) throws InterruptedException {
    long start = System.nanoTime();
    while (true) {
      requireOpen();
      long left = TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - start);
      if (isComplete(partitions.get(partition)) || left <= 0) {
        return isComplete(partitions.get(partition));
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  /** The rows that the partition has now. */
  public synchronized long rows(int partition) {
    return partitions.get(partition).rows;
  }

  /** What its rows take on the heap, as {@link Batch#plainBytes} counts. */
  public synchronized long bytes(int partition) {
    return partitions.get(partition).bytes;
  }

  /**
   * Removes the partition's oldest chunk, or returns null if it has none. Threads may share the
   * work.
   */
  public @Nullable Batch extract(int partition) {
    Chunk chunk;
    synchronized (this) {
      requireOpen();
      Partition source = partitions.get(partition);
      chunk = source.chunks.poll();
      if (chunk == null) {
        return null;
      }
      source.rows -= chunk.rows();
      source.bytes -= chunk.bytes();
    }
    try {
      return store.extract(chunk.id());
    } finally {
      store.discard(chunk.id());
    }
  }

  /**
   * The store's ids of the partition's chunks, oldest first, for a consumer that reads them twice.
   */
  public synchronized long[] chunks(int partition) {
    return partitions.get(partition).chunks.stream().mapToLong(Chunk::id).toArray();
  }

  /** Frees what is left of a partition. */
  public void discard(int partition) {
    long[] ids;
    synchronized (this) {
      ids = chunks(partition);
      Partition source = partitions.get(partition);
      source.chunks.clear();
      source.rows = 0;
      source.bytes = 0;
    }
    Arrays.stream(ids).forEach(store::discard);
  }

  private void requireOpen() {
    if (closed) {
      throw ErrorCode.CANCELLED.exception("The exchange was shut down");
    }
  }

  /** Frees every chunk, and fails those who wait. Safe to repeat. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      partitions.forEach(partition -> partition.callbacks.clear());
      notifyAll();
    }
    IntStream.range(0, partitionCount()).forEach(this::discard);
  }
}
