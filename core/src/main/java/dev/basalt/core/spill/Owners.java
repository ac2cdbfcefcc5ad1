package dev.basalt.core.spill;

/** Says which of several owners, such as threads, devices or executors, takes each partition. */
public interface Owners {
  int ownerOf(int partition);

  static Owners roundRobin(int owners) {
    return partition -> partition % owners;
  }

  /** Runs of nearly equal length, so that ranges in order stay in order from owner to owner. */
  static Owners contiguous(int owners, int partitions) {
    return partition -> (int) ((long) partition * owners / partitions);
  }
}
