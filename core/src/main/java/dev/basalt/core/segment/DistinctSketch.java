package dev.basalt.core.segment;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;

/** A HyperLogLog sketch: it counts distinct values within about 1.6%, and merges without loss. */
public final class DistinctSketch {
  private static final int INDEX_BITS = 12;
  private static final int REGISTERS = 1 << INDEX_BITS;

  private final byte[] registers = new byte[REGISTERS];

  DistinctSketch() {}

  byte[] registers() {
    return registers;
  }

  /** Adds every value that is not NULL. */
  void add(Vector values) {
    int count = values.size();
    if (values instanceof LongVector longs && !longs.isWide() && !longs.mayHaveNulls()) {
      long[] in = longs.values();
      for (int row = 0; row < count; row++) {
        addHash(SketchHash.of(in[row]));
      }
      return;
    }
    for (int row = 0; row < count; row++) {
      if (!values.isNull(row)) {
        addHash(SketchHash.of(values, row));
      }
    }
  }

  private void addHash(long hash) {
    int index = (int) (hash >>> (Long.SIZE - INDEX_BITS));
    int rank = Long.numberOfLeadingZeros((hash << INDEX_BITS) | (REGISTERS - 1)) + 1;
    if (rank > registers[index]) {
      registers[index] = (byte) rank;
    }
  }

  void merge(ByteBuffer otherRegisters, Scratch scratch) {
    byte[] other = scratch.bytes(REGISTERS);
    otherRegisters.get(0, other, 0, REGISTERS);
    for (int i = 0; i < REGISTERS; i++) {
      registers[i] = (byte) Math.max(registers[i], other[i]);
    }
  }

  double estimate() {
    return estimate(registers);
  }

  /**
   * Corrects for empty registers by a series, so that one formula serves small and large counts.
   */
  public static double estimate(byte[] registers) {
    int[] histogram = new int[Long.SIZE + 1];
    for (byte rank : registers) {
      histogram[rank]++;
    }
    if (histogram[0] == registers.length) {
      return 0;
    }
    double sum = 0;
    for (int rank = Long.SIZE; rank >= 1; rank--) {
      sum = (sum + histogram[rank]) / 2;
    }
    sum += registers.length * emptyCorrection((double) histogram[0] / registers.length);
    return (double) registers.length * registers.length / (2 * Math.log(2) * sum);
  }

  /** The sum of x and of x^(2^k) 2^(k-1) for every positive k. */
  private static double emptyCorrection(double emptyShare) {
    double sum = emptyShare;
    double weight = 1;
    for (double power = emptyShare * emptyShare; power > 0; power *= power) {
      sum += power * weight;
      weight *= 2;
    }
    return sum;
  }
}
