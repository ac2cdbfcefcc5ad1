package dev.basalt.runtime.cpu.window;

import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Partitions;

/**
 * Adds a last partition for one key, which is the one that most of a sample has if there is such a
 * key. No hash could split its rows, and every other partition is sure to be smaller than the
 * whole.
 */
final class CommonKeyApart implements Partitioner {
  private final Partitioner others;
  private final Batch sample;
  private final int[] keys;
  private final int common;

  CommonKeyApart(Partitioner others, Batch sample, int[] keys) {
    this.others = others;
    this.sample = sample;
    this.keys = keys;
    int leader = 0;
    int lead = 0;
    for (int row = 0; row < sample.size(); row++) {
      leader = lead == 0 ? row : leader;
      lead += hasKey(sample, row, leader) ? 1 : -1;
    }
    common = leader;
  }

  private boolean hasKey(Batch batch, int row, int sampled) {
    for (int key : keys) {
      if (!batch.column(key).same(row, sample.column(key), sampled)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int count() {
    return others.count() + 1;
  }

  @Override
  public Partitions split(Batch batch) {
    Partitions hashed = others.split(batch);
    int[] partitionOfRow = new int[batch.size()];
    for (int partition = 0; partition < hashed.count(); partition++) {
      for (int i = hashed.start(partition); i < hashed.start(partition + 1); i++) {
        int row = hashed.rows()[i];
        partitionOfRow[row] = hasKey(batch, row, common) ? others.count() : partition;
      }
    }
    return new Partitions(partitionOfRow, batch.size(), count());
  }
}
