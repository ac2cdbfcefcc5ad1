package dev.basalt.runtime.cpu.window;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Literal;
import org.jspecify.annotations.Nullable;

/** One thread's search for one end of each frame: its first row, or the row after its last. */
final class FrameEdge {
  private final Frame.Unit unit;
  private final Frame.Edge edge;
  private final boolean isStart;
  private final SortedRows rows;
  private final SortedRows.Operand offsets;
  private final @Nullable RangeTarget target;

  // The last position found, near which the next is likely to be.
  private int hint;

  FrameEdge(Frame.Unit unit, Frame.Bound bound, boolean isStart, SortedRows rows) {
    Expr offset = bound.offset();
    this.edge = bound.edge();
    this.unit = unit == Frame.Unit.RANGE && offset == null ? Frame.Unit.GROUPS : unit;
    this.isStart = isStart;
    this.rows = rows;

    target =
        unit == Frame.Unit.RANGE && offset != null
            ? RangeTarget.of(rows, offset, edge == Frame.Edge.PRECEDING, isStart)
            : null;
    offsets =
        target != null ? target.offsets : rows.operand(offset == null ? Literal.bigint(0) : offset);
  }

  static int clamp(long value, int low, int high) {
    return (int) Math.max(low, Math.min(high, value));
  }

  static BasaltException negativeOffset() {
    return ErrorCode.INVALID_FRAME_OFFSET.exception(
        "A window frame's offset must not be negative or NaN; swap PRECEDING and FOLLOWING instead");
  }

  void find(int from, int count, int[] positions) {
    Runs partitions = rows.partitions();
    if (edge == Frame.Edge.UNBOUNDED_PRECEDING || edge == Frame.Edge.UNBOUNDED_FOLLOWING) {
      int step = edge == Frame.Edge.UNBOUNDED_PRECEDING ? 0 : 1;
      for (int i = 0; i < count; i++) {
        positions[i] = partitions.start(partitions.of(from + i) + step);
      }
      return;
    }
    for (int i = 0; i < count && offsets.values.mayHaveNulls(); i++) {
      if (offsets.isNull(from + i)) {
        throw ErrorCode.NULL_NOT_ALLOWED.exception(
            "A window frame's offset must not be NULL; use COALESCE, or UNBOUNDED");
      }
    }
    if (target != null) {
      findByValue(target, from, count, positions);
      return;
    }
    Runs peers = unit == Frame.Unit.GROUPS ? rows.peers() : null;
    for (int i = 0; i < count; i++) {
      int row = from + i;
      long position =
          peers == null
              ? row + steps(row)
              : peers.start(clamp(peers.of(row) + steps(row), 0, peers.count()));
      positions[i] = clamp(position, partitions.startAt(row), partitions.endAt(row));
    }
  }

  private long steps(int row) {
    long offset = Math.min(offsets.getLong(row), Integer.MAX_VALUE);
    if (offset < 0) {
      throw negativeOffset();
    }
    return (edge == Frame.Edge.PRECEDING ? -offset : offset) + (isStart ? 0 : 1);
  }

  private void findByValue(RangeTarget value, int from, int count, int[] positions) {
    for (int i = 0; i < count; i++) {
      int row = from + i;
      if (value.keys.isNull(row)) {
        positions[i] = isStart ? rows.peers().startAt(row) : rows.peers().endAt(row);
      } else {
        value.aim(row);
        hint = rows.search(value, row, hint);
        positions[i] = hint;
      }
    }
  }
}
