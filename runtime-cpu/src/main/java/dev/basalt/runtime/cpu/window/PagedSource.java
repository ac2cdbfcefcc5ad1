package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stored partition's rows in order, with each call's values beside them. */
final class PagedSource implements Source {
  private static final int PAGES_PER_MORSEL = 16;

  private final StoredPartition partition;
  private final Pages pages;
  private final WindowShape shape;
  private final List<PagedCall> calls;
  private final int pagesPerMorsel;

  PagedSource(StoredPartition partition) {
    this.partition = partition;
    pages = partition.pages;
    shape = partition.shape;
    calls = shape.calls().stream().map(call -> PagedCall.of(call, partition)).toList();
    pagesPerMorsel =
        calls.stream().anyMatch(PagedCall::holdsRows) ? pages.count() : PAGES_PER_MORSEL;
  }

  @Override
  public int start() {
    return (pages.count() - 1) / pagesPerMorsel + 1;
  }

  @Override
  public Reader newReader() {
    return new Reader() {
      private final PageCache cache = new PageCache(partition);
      private final MemoryAccount.Reservation scratch =
          partition.execution.reserve(WindowFlow.HOLDER);
      private final Vector[] columns = Vector.of(Exprs.types(shape.outputs()));
      private int morsel;
      private int page;
      private int end;

      @Override
      public void seek(int newMorsel) {
        morsel = newMorsel;
        page = morsel * pagesPerMorsel;
        end = page + Math.min(pagesPerMorsel, pages.count() - page);
      }

      @Override
      public @Nullable Batch next() {
        scratch.release();
        if (page == end) {
          cache.clear();
          calls.forEach(PagedCall::release);
          return null;
        }
        Batch all = pages.complete(page, cache.get(page));
        PageRows rows = new PageRows(partition, page++, cache, scratch);
        int passed = shape.passed().size();
        for (int i = 0; i < passed; i++) {
          columns[i] = all.column(shape.position(shape.passed().get(i)));
        }
        for (int i = 0; i < calls.size(); i++) {
          calls.get(i).compute(rows, columns[passed + i]);
        }
        return new Batch(columns, all.size(), morsel).detached();
      }
    };
  }
}
