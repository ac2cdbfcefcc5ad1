package dev.basalt.storage.table;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.type.DataType;
import java.util.List;

/**
 * How large a row group may be, so that its rows fit in memory as vectors while it is written.
 *
 * @param variableBytes the most that text and list elements may take, unless one row has more
 */
public record GroupLimits(int rows, long variableBytes, long workingBytes) {
  static final int MAX_ROWS = 1 << KeyRun.ROW_BITS;

  /** About what an encoder's tables for compressing text take, however few the rows. */
  static final long ENCODER_BYTES = 1 << 20;

  private static final long MAX_SHARE = 32 << 20;
  private static final long MIN_SHARE = 16 << 10;

  static GroupLimits of(List<DataType> types, MemoryBudget budget) {
    // The query that gives the rows may hold much of the budget already.
    long affordable = Math.min(budget.limit() / 24, budget.available() / 8);
    long share = Math.max(MIN_SHARE, Math.min(MAX_SHARE, affordable));
    long rowBytes = types.stream().mapToLong(Footprint::fixedBytes).sum();
    int rows = (int) Long.highestOneBit(Math.max(1, Math.min(MAX_ROWS, share / rowBytes)));
    // Text may take twice its length in a vector that has just grown, and is then encoded.
    return new GroupLimits(rows, share, rows * rowBytes + 3 * share + ENCODER_BYTES);
  }
}
