package dev.basalt.core.vector;

/** The rows of a batch or table, grouped by partition and in their order within each. */
public final class Partitions {
  private final int[] rows;
  private final int[] starts;

  /** Groups the first {@code count} rows by the partition that the array gives each. */
  public Partitions(int[] partitionOfRow, int count, int partitions) {
    rows = new int[count];
    starts = new int[partitions + 1];
    for (int row = 0; row < count; row++) {
      starts[partitionOfRow[row] + 1]++;
    }
    for (int partition = 0; partition < partitions; partition++) {
      starts[partition + 1] += starts[partition];
    }
    int[] next = starts.clone();
    for (int row = 0; row < count; row++) {
      rows[next[partitionOfRow[row]]++] = row;
    }
  }

  /** Makes 2^bits partitions by the hashes' top bits, which leaves the low ones to hash tables. */
  public static Partitions byHash(long[] hashes, int count, int bits) {
    int[] partitionOfRow = new int[count];
    for (int row = 0; row < count; row++) {
      partitionOfRow[row] = of(hashes[row], bits);
    }
    return new Partitions(partitionOfRow, count, 1 << bits);
  }

  /** A hash's partition among 2^bits. */
  public static int of(long hash, int bits) {
    return (int) ((hash >>> 32) >>> (32 - bits));
  }

  public int count() {
    return starts.length - 1;
  }

  /** All rows, partition after partition. */
  public int[] rows() {
    return rows;
  }

  public int start(int partition) {
    return starts[partition];
  }

  public int size(int partition) {
    return starts[partition + 1] - starts[partition];
  }
}
