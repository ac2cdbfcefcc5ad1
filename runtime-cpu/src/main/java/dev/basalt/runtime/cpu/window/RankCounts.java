package dev.basalt.runtime.cpu.window;

import java.util.Arrays;

/** Counts by rank, summed by sixteens level upon level, so that a node is one cache line. */
final class RankCounts {
  private static final int BITS = 4;

  private final int[][] levels;

  RankCounts(int ranks) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(ranks);
    levels = new int[Math.max(1, (bits + BITS - 1) / BITS)][];
    Arrays.setAll(levels, level -> new int[(ranks >> (BITS * level)) + 1]);
  }

  void add(int rank, int change) {
    for (int level = 0; level < levels.length; level++) {
      levels[level][rank >> (BITS * level)] += change;
    }
  }

  /** The rank of the value that has this many before it. */
  int rankAt(int place) {
    int left = place;
    int node = 0;
    for (int level = levels.length - 1; level >= 0; level--) {
      int[] counts = levels[level];
      node <<= BITS;
      while (left >= counts[node]) {
        left -= counts[node++];
      }
    }
    return node;
  }
}
