package dev.basalt.runtime.cpu.window;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One sorted partition in the store, as runs of at most a batch of rows. The columns that no call
 * reads are stored apart, and come back only once. Threads share it.
 */
final class Pages implements Runs {
  /** Each thread may have this many pages in hand, or waiting to be fetched. */
  private static final int PAGES_PER_THREAD = 32;

  private static final long MIN_PAGE_BYTES = 16 << 10;

  private record Page(long sequence, int rows, long readId, long passedId) {}

  static final class Builder {
    private final BatchStore store;
    private final List<DataType> types;
    private final int[] read;
    private final int[] passed;
    private final Execution execution;
    private final List<Page> pages = new ArrayList<>();

    Builder(WindowShape shape, Execution execution) {
      this.execution = execution;
      store = execution.store();
      types = Exprs.types(shape.layout());
      read =
          shape.positionsWithOrder(
              shape.calls().stream().flatMap(call -> call.inputs().stream()).toList());
      passed =
          shape.passed().stream()
              .mapToInt(shape::position)
              .filter(position -> Arrays.stream(read).noneMatch(other -> other == position))
              .toArray();
    }

    /** Takes over a batch. Thread-safe. */
    void add(Batch batch) {
      long share = execution.allowance() / PAGES_PER_THREAD / execution.parallelism();
      long pieces = batch.plainBytes() / Math.max(MIN_PAGE_BYTES, share) + 1;
      int pageRows = (int) ((batch.size() - 1) / pieces + 1);
      for (int from = 0; from < batch.size(); from += pageRows) {
        Batch rows =
            pieces == 1 ? batch : batch.copy(from, Math.min(pageRows, batch.size() - from));
        Page page =
            new Page(batch.sequence(), rows.size(), insert(rows, read), insert(rows, passed));
        synchronized (pages) {
          pages.add(page);
        }
      }
    }

    private long insert(Batch rows, int[] positions) {
      return store.insert(new Batch(Flow.columns(rows, positions), rows.size(), 0));
    }

    Pages build() {
      pages.sort(Comparator.comparingLong(Page::sequence));
      return new Pages(this);
    }
  }

  private final Builder stored;
  private final int[] starts;

  private Pages(Builder stored) {
    this.stored = stored;
    starts = new int[stored.pages.size() + 1];
    for (int page = 0; page < stored.pages.size(); page++) {
      long end = (long) starts[page] + stored.pages.get(page).rows();
      if (end > Vector.MAX_LENGTH) {
        throw ErrorCode.LIMIT_EXCEEDED.exception(
            "One partition of a window has more than 2^31 rows; filter earlier or add a key to PARTITION BY");
      }
      starts[page + 1] = (int) end;
    }
  }

  int rows() {
    return starts[count()];
  }

  @Override
  public int count() {
    return starts.length - 1;
  }

  /** For the number of rows, it gives the number of pages. */
  @Override
  public int of(int row) {
    int found = Arrays.binarySearch(starts, row);
    return found >= 0 ? found : -found - 2;
  }

  @Override
  public int start(int page) {
    return starts[page];
  }

  /** A page in the window's layout, not to be changed. Columns that no call reads are empty. */
  Batch read(int page) {
    stored.execution.context().cancellation().check();
    Batch some = stored.store.read(stored.pages.get(page).readId());
    return spread(some, stored.read, Vector.of(stored.types));
  }

  /** Adds the other columns to a page that was read, and frees them. */
  Batch complete(int page, Batch read) {
    Batch others = stored.store.extract(stored.pages.get(page).passedId());
    return spread(others, stored.passed, read.columns().clone());
  }

  /** Puts a batch's columns at the given positions among others. */
  static Batch spread(Batch some, int[] positions, Vector[] all) {
    for (int i = 0; i < positions.length; i++) {
      all[positions[i]] = some.column(i);
    }
    return new Batch(all, some.size(), 0);
  }
}
