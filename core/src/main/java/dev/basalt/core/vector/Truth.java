package dev.basalt.core.vector;

/** Comparisons that give 0 or 1 without a branch, which unsorted data would mispredict. */
public final class Truth {
  private Truth() {}

  public static long less(long left, long right) {
    long difference = left - right;
    return (difference ^ ((left ^ right) & (difference ^ left))) >>> 63;
  }

  public static long differ(long left, long right) {
    long bits = left ^ right;
    return (bits | -bits) >>> 63;
  }
}
