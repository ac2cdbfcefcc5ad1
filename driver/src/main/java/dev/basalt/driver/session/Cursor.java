package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A result that is read batch by batch. It frees its query as soon as the last batch is out. */
public final class Cursor implements Outcome, AutoCloseable {
  private final List<ColumnDefinition> columns;
  private final List<Optional<QualifiedName>> tables;
  private final @Nullable Execution execution;

  private volatile boolean closed;
  private @Nullable BatchStream stream;
  private long allowedRows = Long.MAX_VALUE;
  private @Nullable Batch fetched;

  private Cursor(
      List<ColumnDefinition> columns,
      List<Optional<QualifiedName>> tables,
      @Nullable Execution execution) {
    this.tables = tables;
    this.columns = List.copyOf(columns);
    this.execution = execution;
  }

  static Cursor of(
      List<ColumnDefinition> columns,
      List<Optional<QualifiedName>> tables,
      BatchStream stream,
      Execution execution) {
    Cursor cursor = new Cursor(columns, tables, execution);
    cursor.stream = stream;
    execution.endWith(cursor);
    return cursor;
  }

  /** Rows that are already known, of the objects that {@link Values} lists. */
  public static Cursor of(
      List<ColumnDefinition> columns, List<? extends List<? extends @Nullable Object>> rows) {
    Vector[] vectors = Vector.of(columns.stream().map(ColumnDefinition::type).toList());
    for (List<? extends @Nullable Object> row : rows) {
      for (int column = 0; column < vectors.length; column++) {
        Values.append(columns.get(column).type(), row.get(column), vectors[column]);
      }
    }
    return of(columns, new Batch(vectors, rows.size(), 0));
  }

  static Cursor of(List<ColumnDefinition> columns, Batch rows) {
    Cursor cursor = new Cursor(columns, List.of(), null);
    cursor.fetched = rows.size() == 0 ? null : rows;
    return cursor;
  }

  /** The table that each column comes from, or an empty list if none comes from any. */
  public List<Optional<QualifiedName>> tables() {
    return tables;
  }

  public List<ColumnDefinition> columns() {
    return columns;
  }

  /** Whether a query stands behind the rows, which makes its execution outlast the call. */
  boolean streams() {
    return execution != null;
  }

  public boolean timedOut() {
    return execution != null && execution.timedOut();
  }

  /** Drops the rows past this many. To be called before any is read. */
  public void limitTo(long maxRows) {
    allowedRows = maxRows;
    if (fetched != null && fetched.size() > maxRows) {
      fetched = new Batch(fetched.columns(), (int) maxRows, 0);
    }
  }

  /** Has the next batch ready. This spoils the last one that {@link #next} gave. */
  public void prefetch() {
    if (closed) {
      throw ErrorCode.CANCELLED.exception("The statement was closed");
    }
    if (fetched == null && stream != null && execution != null) {
      try {
        fetch(stream, execution);
      } finally {
        Reference.reachabilityFence(this);
      }
    }
  }

  /** Whether another batch follows. Asking spoils the last one that {@link #next} gave. */
  public boolean hasNext() {
    prefetch();
    return fetched != null;
  }

  /** The next rows, valid until the next call; or null at the end. A failure is final. */
  public @Nullable Batch next() {
    Batch next = hasNext() ? fetched : null;
    fetched = null;
    return next;
  }

  private void fetch(BatchStream source, Execution running) {
    Batch batch = running.work(() -> limited(source.next()));
    fetched = batch;
    if (batch == null || allowedRows == 0) {
      stream = null;
      running.close();
    }
  }

  private @Nullable Batch limited(@Nullable Batch batch) {
    if (batch == null) {
      return null;
    }
    int size = (int) Math.min(batch.size(), allowedRows);
    allowedRows -= size;
    // The last rows must outlive the stream.
    return allowedRows == 0 ? new Batch(batch.columns(), size, batch.sequence()).copy() : batch;
  }

  /** Makes the next fetch fail, unless the last batch is already out. */
  public void cancel(String reason) {
    if (execution != null) {
      execution.cancel(reason);
    }
  }

  @Override
  public void close() {
    closed = true;
    if (execution != null) {
      execution.close();
    }
  }
}
