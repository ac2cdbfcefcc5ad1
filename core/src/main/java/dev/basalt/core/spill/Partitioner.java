package dev.basalt.core.spill;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Decides each row's partition. Any number of threads may share one. */
public interface Partitioner {
  int count();

  Partitions split(Batch batch);

  /** Orders a row of one batch against a row of another. */
  interface Order {
    int compare(Batch left, int leftRow, Batch right, int rightRow);
  }

  /**
   * Makes 2^bits partitions by the hash of some columns.
   *
   * @param level each gives a split that is independent of the others', and of hash tables', so
   *     that a partition can be split again
   */
  static Partitioner byHash(int[] keys, int bits, int level) {
    return new Partitioner() {
      @Override
      public int count() {
        return 1 << bits;
      }

      @Override
      public Partitions split(Batch batch) {
        long[] hashes = new long[batch.size()];
        Hashing.rows(
            Arrays.stream(keys).mapToObj(batch::column).toArray(Vector[]::new),
            batch.size(),
            hashes);
        for (int row = 0; row < hashes.length; row++) {
          hashes[row] = Hashing.mix(hashes[row], 1L + level);
        }
        return Partitions.byHash(hashes, hashes.length, bits);
      }
    };
  }

  /** Makes ranges in order, each with an equal share of the sample. Rows that tie stay together. */
  static Partitioner byRange(Batch sample, Order order, int count) {
    int[] sorted =
        IntStream.range(0, sample.size())
            .boxed()
            .sorted((left, right) -> order.compare(sample, left, sample, right))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] bounds =
        IntStream.range(1, sorted.length == 0 ? 1 : count)
            .map(range -> sorted[(int) ((long) range * sorted.length / count)])
            .toArray();
    return new Partitioner() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public Partitions split(Batch batch) {
        int[] ranges = new int[batch.size()];
        Arrays.setAll(ranges, row -> boundsUpTo(batch, row));
        return new Partitions(ranges, ranges.length, count);
      }

      private int boundsUpTo(Batch batch, int row) {
        int low = 0;
        for (int high = bounds.length; low < high; ) {
          int middle = (low + high) >>> 1;
          if (order.compare(sample, bounds[middle], batch, row) <= 0) {
            low = middle + 1;
          } else {
            high = middle;
          }
        }
        return low;
      }
    };
  }
}
