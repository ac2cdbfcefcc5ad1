package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.vector.Batch;
import org.jspecify.annotations.Nullable;

/** A source whose rows are numbered, and can be produced a range at a time. */
public abstract class RangeSource implements Source {
  private static final int MAX_BATCHES_PER_MORSEL = 16;
  private static final int MORSELS_PER_THREAD = 8;

  private final long rows;
  private final int batchRows;
  private final long morselRows;

  /** Produces the rows from one number onwards; it may leave some out. */
  public interface RangeReader {
    Batch read(long from, int count, int morsel);
  }

  protected RangeSource(long rows, Execution execution) {
    this.rows = rows;
    this.batchRows = execution.batchRows();
    this.morselRows = Math.max(morselRows(rows, execution), rows / (Integer.MAX_VALUE / 2));
  }

  /** A size that amortises a morsel's overhead, yet gives each thread several morsels. */
  public static int morselRows(long rows, Execution execution) {
    long batches = rows / execution.batchRows() / MORSELS_PER_THREAD / execution.parallelism();
    return execution.batchRows() * (int) Math.max(1, Math.min(batches, MAX_BATCHES_PER_MORSEL));
  }

  protected abstract RangeReader newRangeReader();

  @Override
  public final int start() {
    return rows == 0 ? 0 : (int) ((rows - 1) / morselRows) + 1;
  }

  @Override
  public final Reader newReader() {
    RangeReader ranges = newRangeReader();
    return new Reader() {
      private int morsel;
      private long position;
      private long end;

      @Override
      public void seek(int newMorsel) {
        morsel = newMorsel;
        position = morsel * morselRows;
        end = position + Math.min(morselRows, rows - position);
      }

      @Override
      public @Nullable Batch next() {
        if (position == end) {
          return null;
        }
        int count = (int) Math.min(batchRows, end - position);
        position += count;
        return ranges.read(position - count, count, morsel);
      }
    };
  }
}
