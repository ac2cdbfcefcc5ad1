package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.vector.Batch;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Numbered batches that are fetched one at a time, with a run of them to a morsel. */
record StoredSource(IntFunction<Batch> fetch, int batches, int perMorsel, int batchRows)
    implements Source {
  @Override
  public int start() {
    return batches == 0 ? 0 : (batches - 1) / perMorsel + 1;
  }

  @Override
  public Reader newReader() {
    return new Reader() {
      private int morsel;
      private int index;
      private int end;
      private Batch current = NO_ROWS;
      private int position;

      @Override
      public void seek(int newMorsel) {
        morsel = newMorsel;
        index = morsel * perMorsel;
        end = index + Math.min(perMorsel, batches - index);
      }

      @Override
      public @Nullable Batch next() {
        if (position == current.size()) {
          position = 0;
          if (index == end) {
            current = NO_ROWS;
            return null;
          }
          current = fetch.apply(index++);
        }
        int count = Math.min(batchRows, current.size() - position);
        Batch rows = count == current.size() ? current : current.copy(position, count);
        position += count;
        return new Batch(rows.columns(), count, morsel);
      }
    };
  }
}
