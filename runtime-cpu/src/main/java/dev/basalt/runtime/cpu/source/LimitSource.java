package dev.basalt.runtime.cpu.source;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Source;
import org.jspecify.annotations.Nullable;

/** A stretch of an ordered stream, as one morsel. It stops the stream once it has enough. */
public final class LimitSource implements Source, Source.Reader {
  private final BatchStream input;
  private long toSkip;
  private long toKeep;

  public LimitSource(BatchStream input, long offset, long count) {
    this.input = input;
    this.toSkip = offset;
    this.toKeep = count;
  }

  @Override
  public int start() {
    return 1;
  }

  @Override
  public Reader newReader() {
    return this;
  }

  @Override
  public void seek(int morsel) {}

  @Override
  public @Nullable Batch next() {
    Batch batch = toKeep == 0 ? null : input.next();
    if (batch == null) {
      return null;
    }
    int skipped = (int) Math.min(toSkip, batch.size());
    int kept = (int) Math.min(toKeep, batch.size() - skipped);
    toSkip -= skipped;
    toKeep -= kept;
    Vector[] columns = (kept < batch.size() ? batch.copy(skipped, kept) : batch).columns();
    if (toKeep == 0) {
      input.close();
    }
    return new Batch(columns, kept, 0);
  }
}
