package dev.basalt.runtime.cpu.source;

import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Batches that are already in memory, each one a morsel. Readers share them unchanged. */
public final class BatchSource implements Source {
  private final List<Batch> batches;

  public BatchSource(List<Batch> batches) {
    this.batches = batches;
  }

  @Override
  public int start() {
    return batches.size();
  }

  @Override
  public Reader newReader() {
    return new Reader() {
      private @Nullable Batch unread;

      @Override
      public void seek(int morsel) {
        unread = new Batch(batches.get(morsel).columns(), batches.get(morsel).size(), morsel);
      }

      @Override
      public @Nullable Batch next() {
        Batch batch = unread;
        unread = null;
        return batch;
      }
    };
  }
}
