package dev.basalt.core.spill;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way into an exchange. It gathers each partition's rows into chunks that are worth
 * storing, and keeps their order.
 */
public final class ExchangeWriter {
  private final Exchange exchange;
  private final Partitioner partitioner;
  private final int chunkRows;
  private final long chunkBytes;
  private final MemoryAccount.Reservation memory;
  private final Vector[] @Nullable [] buffers;
  private final int[] rows;
  private final long[] bytes;

  /**
   * No chunk has more than {@code chunkRows} rows, and all buffers together about {@code
   * bufferBytes}.
   */
  public ExchangeWriter(
      Exchange exchange,
      Partitioner partitioner,
      int chunkRows,
      long bufferBytes,
      MemoryAccount.Reservation memory) {
    this.exchange = exchange;
    this.partitioner = partitioner;
    this.chunkRows = chunkRows;
    this.chunkBytes = bufferBytes / partitioner.count();
    this.memory = memory;
    this.buffers = new Vector[partitioner.count()][];
    this.rows = new int[partitioner.count()];
    this.bytes = new long[partitioner.count()];
  }

  /** Copies the batch's rows. */
  public void write(Batch batch) {
    Partitions split = partitioner.split(batch);
    long before = Arrays.stream(bytes).sum();
    // In a chunk with rows of another dictionary, each would get a copy of its value.
    boolean apart = batch.repeatsLongValues();
    if (apart) {
      flushAll();
    }
    for (int partition = 0; partition < split.count(); partition++) {
      for (int done = 0; done < split.size(partition); ) {
        int count = Math.min(split.size(partition) - done, chunkRows - rows[partition]);
        append(partition, batch, split.rows(), split.start(partition) + done, count);
        done += count;
      }
    }
    if (apart) {
      flushAll();
    }
    memory.add(Arrays.stream(bytes).sum() - before);
  }

  private void append(int partition, Batch batch, int[] chosen, int from, int count) {
    Vector[] buffer = buffers[partition];
    if (buffer == null) {
      buffer = Arrays.stream(batch.columns()).map(Vector::newEmpty).toArray(Vector[]::new);
      buffers[partition] = buffer;
    }
    bytes[partition] = 0;
    for (int column = 0; column < buffer.length; column++) {
      buffer[column].appendRows(batch.column(column), chosen, from, count);
      bytes[partition] += buffer[column].bytes();
    }
    rows[partition] += count;
    if (rows[partition] == chunkRows || bytes[partition] > chunkBytes) {
      flush(partition);
    }
  }

  private void flush(int partition) {
    Vector[] buffer = buffers[partition];
    if (buffer != null) {
      exchange.insert(partition, new Batch(buffer, rows[partition], 0));
      buffers[partition] = null;
      rows[partition] = 0;
      bytes[partition] = 0;
    }
  }

  /** Inserts whatever is still buffered. */
  public void flush() {
    memory.add(-Arrays.stream(bytes).sum());
    flushAll();
  }

  private void flushAll() {
    IntStream.range(0, buffers.length).forEach(this::flush);
  }
}
