package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Partitions;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ranges of an order with about as many bytes each. Rows that tie are told apart by their position,
 * so a frequent key is spread over several, and no range has all of two rows or more.
 */
final class SampledRanges implements Partitioner {
  private final KeySample sample;
  private final RowOrder order;
  // The sampled row that starts each range but the first.
  private final int[] bounds;

  SampledRanges(KeySample sample, RowOrder order, int count) {
    this.sample = sample;
    this.order = order;
    int[] sorted = IntStream.range(0, sample.keys().size()).toArray();
    RowSorter.sort(order, sample.keys(), sorted);
    double share = Arrays.stream(sorted).mapToDouble(sample::weight).sum() / count;
    bounds = new int[count - 1];
    int place = 1;
    double before = sample.weight(sorted[0]);
    for (int range = 1; range < count; range++) {
      while (place < sorted.length - 1 && before < range * share) {
        before += sample.weight(sorted[place++]);
      }
      bounds[range - 1] = sorted[place];
    }
  }

  @Override
  public int count() {
    return bounds.length + 1;
  }

  @Override
  public Partitions split(Batch batch) {
    int[] ranges = new int[batch.size()];
    for (int row = 0; row < ranges.length; row++) {
      long position = KeySample.position(batch.sequence(), row);
      for (int high = bounds.length; ranges[row] < high; ) {
        int middle = (ranges[row] + high) >>> 1;
        int comparison = order.compare(batch, row, sample.keys(), bounds[middle]);
        if (comparison == 0 ? position < sample.position(bounds[middle]) : comparison < 0) {
          high = middle;
        } else {
          ranges[row] = middle + 1;
        }
      }
    }
    return new Partitions(ranges, ranges.length, count());
  }
}
