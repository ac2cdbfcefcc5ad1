package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.runtime.cpu.pipeline.Execution;

/** One table's part of a reservation that all threads share. For one thread. */
final class TableMemory {
  /** A table of this size is always allowed: it is about what one batch needs. */
  static final long SMALL_BYTES = 256 << 10;

  /** Merged states take up to this many times their size, with indexes and spare room. */
  static final int MERGED_FACTOR = 4;

  private final MemoryAccount.Reservation shared;
  private final Execution execution;
  private final long smallBytes;
  private final int shares;
  private long reserved;

  /** The table may take one of so many equal shares of what the operator is allowed. */
  TableMemory(MemoryAccount.Reservation shared, long smallBytes, int shares, Execution execution) {
    this.shared = shared;
    this.smallBytes = smallBytes;
    this.shares = shares;
    this.execution = execution;
  }

  static boolean isSpillingForced(Execution execution) {
    return execution.context().tuning().spilling() != Tuning.Spilling.WHEN_NEEDED;
  }

  /** Reserves a table's size and its room to grow. False means that it must not go on. */
  boolean tryCover(long bytes, long growthBytes) {
    long wanted = bytes + growthBytes;
    if (wanted <= reserved) {
      return true;
    }
    if (wanted <= (execution.allowance() + shared.bytes() / 2) / shares
        && shared.tryAdd(wanted - reserved)) {
      reserved = wanted;
      return true;
    }
    if (bytes > smallBytes) {
      return false;
    }
    resize(bytes);
    return true;
  }

  /** Reserves exactly so much, for a table that has stopped growing. */
  void resize(long bytes) {
    if (bytes != reserved) {
      shared.add(bytes - reserved);
      reserved = bytes;
    }
  }
}
