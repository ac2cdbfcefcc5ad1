package dev.basalt.runtime.cpu.source;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Column;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one round of a recursion. They are stored, unless they are a single batch: a deep
 * recursion has very many such rounds, which should not each pay for the store.
 */
public final class RoundRows {
  private final @Nullable Batch only;
  private final @Nullable StoredRows stored;

  private RoundRows(@Nullable Batch only, @Nullable StoredRows stored) {
    this.only = only;
    this.stored = stored;
  }

  /** Gathers batches as {@link StoredRows.Builder} does, in the store of the given execution. */
  static final class Builder {
    private final Execution owner;
    private @Nullable Batch only;
    private StoredRows.@Nullable Builder stored;

    Builder(Execution owner) {
      this.owner = owner;
    }

    void add(Batch batch) {
      StoredRows.Builder target;
      synchronized (this) {
        if (stored == null) {
          if (only == null) {
            only = batch;
            return;
          }
          stored = new StoredRows.Builder(owner.store());
          stored.add(only);
          only = null;
        }
        target = stored;
      }
      target.add(batch);
    }

    synchronized RoundRows build() {
      return new RoundRows(only, stored == null ? null : stored.build());
    }
  }

  int batchCount() {
    return stored != null ? stored.batchCount() : only == null ? 0 : 1;
  }

  /** One batch, to read and not to change. */
  Batch read(int index) {
    return stored != null ? stored.read(index) : requireNonNull(only);
  }

  /** A flow of the rows, which stay as they are. */
  public Flow read(List<Column> layout, Execution execution) {
    if (stored != null) {
      return stored.read(layout, execution);
    }
    Batch batch = requireNonNull(only);
    return Flow.of(
        layout,
        new RangeSource(batch.size(), execution) {
          @Override
          protected RangeReader newRangeReader() {
            return (from, count, morsel) -> new Batch(batch.columns(), count, morsel);
          }
        });
  }

  void discard() {
    if (stored != null) {
      stored.discard();
    }
  }
}
