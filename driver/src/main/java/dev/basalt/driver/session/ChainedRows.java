package dev.basalt.driver.session;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Several streams end to end, each started when the one before has ended. */
final class ChainedRows implements BatchStream {
  private final long[] counts;
  private final IntFunction<BatchStream> start;
  private int index;
  private @Nullable BatchStream current;

  /** There is a stream for each of the counts, which receives its number of rows. */
  ChainedRows(long[] counts, IntFunction<BatchStream> start) {
    this.counts = counts;
    this.start = start;
  }

  @Override
  public @Nullable Batch next() {
    for (; index < counts.length; index++) {
      if (current == null) {
        current = start.apply(index);
      }
      Batch batch = current.next();
      if (batch != null) {
        counts[index] += batch.size();
        return batch;
      }
      current = null;
    }
    return null;
  }

  /** The execution that started the streams closes them. */
  @Override
  public void close() {}
}
