package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Partitions;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Splits partial states by their keys' hash, and by how the keys compare with a pivot. The pivot's
 * own states get a partition to themselves. So every split makes progress, even if the hashes are
 * all equal, and a group that fills a partition is soon alone.
 */
record KeySplitter(Batch pivot, Partitioner byHash) implements Partitioner {
  static final int PIVOT_PARTITION = 0;

  /** Makes 2^bits partitions and the pivot's. The pivot has the largest state of a sample. */
  static KeySplitter of(StoredRows states, int keyCount, int bits, int level) {
    Batch sample = states.read(states.batchCount() / 2);
    int largest = sample.size() / 2;
    long largestBytes = stateBytes(sample, keyCount, largest);
    for (int row = 0; row < sample.size(); row++) {
      long bytes = stateBytes(sample, keyCount, row);
      if (bytes > largestBytes) {
        largest = row;
        largestBytes = bytes;
      }
    }
    Batch keys = new Batch(Arrays.copyOf(sample.columns(), keyCount), sample.size(), 0);
    return new KeySplitter(
        keys.copy(largest, 1),
        Partitioner.byHash(IntStream.range(0, keyCount).toArray(), bits - 1, level));
  }

  private static long stateBytes(Batch states, int keyCount, int row) {
    long bytes = 0;
    for (int column = keyCount; column < states.columns().length; column++) {
      bytes += states.column(column).plainBytes(row, 1);
    }
    return bytes;
  }

  @Override
  public int count() {
    return 1 + 2 * byHash.count();
  }

  @Override
  public Partitions split(Batch batch) {
    Partitions hashed = byHash.split(batch);
    int[] partitionOfRow = new int[batch.size()];
    for (int bucket = 0; bucket < hashed.count(); bucket++) {
      for (int i = 0; i < hashed.size(bucket); i++) {
        int row = hashed.rows()[hashed.start(bucket) + i];
        int order = compareWithPivot(batch, row);
        partitionOfRow[row] = order == 0 ? PIVOT_PARTITION : 2 * bucket + (order < 0 ? 1 : 2);
      }
    }
    return new Partitions(partitionOfRow, batch.size(), count());
  }

  private int compareWithPivot(Batch batch, int row) {
    int order = 0;
    for (int key = 0; order == 0 && key < pivot.columns().length; key++) {
      order = batch.column(key).compare(row, pivot.column(key), 0);
    }
    return order;
  }
}
