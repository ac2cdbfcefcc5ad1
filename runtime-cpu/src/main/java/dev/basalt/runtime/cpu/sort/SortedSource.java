package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows in memory, in order. They are split into ranges by a sample, and each range is sorted when
 * it is read, as a morsel. Ties keep their input order, which also spreads a frequent key over
 * several ranges.
 */
final class SortedSource implements Source {
  private static final int BATCHES_PER_RANGE = 32;
  private static final int MAX_RANGES = 1024;
  private static final int SAMPLES_PER_RANGE = 16;

  private static final long NUMBER_BYTES = 2 * Integer.BYTES;

  private final Batch table;
  private final RowOrder order;
  private final int batchRows;
  private final Partitions ranges;

  SortedSource(Batch table, RowOrder order, MemoryAccount.Reservation memory, Execution execution) {
    this.table = table;
    this.order = order;
    this.batchRows = execution.batchRows();
    int size = table.size();
    int rangeRows = BATCHES_PER_RANGE * batchRows;
    int count = Math.min(MAX_RANGES, size / rangeRows + 1);
    memory.add(NUMBER_BYTES * size);
    int[] rangeOfRow = new int[size];
    if (count > 1) {
      int[] bounds = bounds(count);
      execution.forEach(
          size / rangeRows + 1,
          part -> {
            for (int row = part * rangeRows, end = row + Math.min(rangeRows, size - row);
                row < end;
                row++) {
              rangeOfRow[row] = rangeOf(row, bounds);
            }
          });
    }
    ranges = new Partitions(rangeOfRow, size, count);
    long largest = IntStream.range(0, count).map(ranges::size).max().orElse(0);
    memory.add(RowSorter.BYTES_PER_ROW * Math.min(size, largest * execution.parallelism()));
  }

  /** About what sorting so many rows takes besides the rows themselves. */
  static long workingBytes(long rows, Execution execution) {
    long rangeRows = Math.max(rows / MAX_RANGES, (long) BATCHES_PER_RANGE * execution.batchRows());
    return NUMBER_BYTES * rows
        + RowSorter.BYTES_PER_ROW * Math.min(rows, 2 * rangeRows * execution.parallelism());
  }

  /** The first row of each range but the first. */
  private int[] bounds(int count) {
    int[] sample =
        new SplittableRandom(0)
            .ints((long) count * SAMPLES_PER_RANGE, 0, table.size())
            .sorted()
            .toArray();
    RowSorter.sort(order, table, sample);
    int[] bounds = new int[count - 1];
    Arrays.setAll(bounds, range -> sample[(range + 1) * SAMPLES_PER_RANGE]);
    return bounds;
  }

  private int rangeOf(int row, int[] bounds) {
    int low = 0;
    int high = bounds.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int comparison = order.compare(table, row, table, bounds[middle]);
      if (comparison < 0 || (comparison == 0 && row < bounds[middle])) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public int start() {
    return ranges.count();
  }

  @Override
  public Reader newReader() {
    return new Reader() {
      private final Selection selection = new Selection();
      private int[] sorted = {};
      private int position;
      private int range;

      @Override
      public void seek(int morsel) {
        range = morsel;
        position = 0;
        sorted =
            Arrays.copyOfRange(
                ranges.rows(), ranges.start(range), ranges.start(range) + ranges.size(range));
        RowSorter.sort(order, table, sorted);
      }

      @Override
      public @Nullable Batch next() {
        int count = Math.min(batchRows, sorted.length - position);
        if (count == 0) {
          return null;
        }
        selection.of(table, Arrays.copyOfRange(sorted, position, position + count), count);
        position += count;
        Vector[] columns = new Vector[table.columns().length];
        Arrays.setAll(columns, selection::column);
        return new Batch(columns, count, range);
      }
    };
  }
}
