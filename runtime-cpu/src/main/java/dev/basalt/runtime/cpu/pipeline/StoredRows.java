package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.ir.Column;
import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.spill.Exchange;
import dev.basalt.core.vector.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Rows in a store, in order. They take memory only while the budget has room for them. */
public final class StoredRows {
  private final BatchStore store;
  private final long[] ids;
  private final long rows;
  private final long bytes;

  private StoredRows(BatchStore store, long[] ids, long rows, long bytes) {
    this.store = store;
    this.ids = ids;
    this.rows = rows;
    this.bytes = bytes;
  }

  /** The rows of a partition that is complete. */
  public static StoredRows of(Exchange exchange, int partition) {
    return new StoredRows(
        exchange.store(),
        exchange.chunks(partition),
        exchange.rows(partition),
        exchange.bytes(partition));
  }

  /** Gathers batches by their sequence, and then in the order in which they come. Thread-safe. */
  public static final class Builder {
    private final BatchStore store;
    private final List<Stored> batches = new ArrayList<>();
    private long rows;
    private long bytes;

    private record Stored(long id, long sequence) {}

    public Builder(BatchStore store) {
      this.store = store;
    }

    /** Takes over a batch, as {@link BatchStore#insert(Batch)} does. */
    public void add(Batch batch) {
      long plainBytes = batch.plainBytes();
      Stored stored = new Stored(store.insert(batch), batch.sequence());
      synchronized (this) {
        batches.add(stored);
        rows += batch.size();
        bytes += plainBytes;
      }
    }

    public synchronized StoredRows build() {
      batches.sort(Comparator.comparingLong(Stored::sequence));
      return new StoredRows(store, batches.stream().mapToLong(Stored::id).toArray(), rows, bytes);
    }
  }

  public long rows() {
    return rows;
  }

  /** What the rows take on the heap, as {@link Batch#plainBytes} counts. */
  public long bytes() {
    return bytes;
  }

  public int batchCount() {
    return ids.length;
  }

  /** One batch, to read and not to change. */
  public Batch read(int index) {
    return store.read(ids[index]);
  }

  /** Removes one batch, and hands it over. */
  public Batch extract(int index) {
    return store.extract(ids[index]);
  }

  /** A flow of the rows, which stay stored. */
  public Flow read(List<Column> layout, Execution execution) {
    return Flow.of(layout, source(0, ids.length, false, execution));
  }

  /** A flow of the rows, which frees each batch as it goes. */
  public Flow consume(List<Column> layout, Execution execution) {
    return Flow.of(layout, source(0, ids.length, true, execution));
  }

  /** The batches from one index up to another, cut to the execution's batch size. */
  public Source source(int from, int to, boolean consuming, Execution execution) {
    long meanRows = Math.max(1, rows / Math.max(1, ids.length));
    long perMorsel = RangeSource.morselRows(meanRows * (to - from), execution) / meanRows;
    return new StoredSource(
        index -> consuming ? extract(from + index) : read(from + index),
        to - from,
        (int) Math.max(1, perMorsel),
        execution.batchRows());
  }

  /** Frees the batches that are left. */
  public void discard() {
    Arrays.stream(ids).forEach(store::discard);
  }
}
