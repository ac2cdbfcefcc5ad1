package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/** Decimals of which some need more than 64 bits: the lower and upper halves, packed apart. */
final class WideSegment extends StoredSegment {
  private final PackedIntegers lows;
  private final PackedIntegers highs;

  WideSegment(DataType type, Header header, SegmentInput in) {
    super(type, header);
    this.lows = in.integers(rowCount());
    this.highs = in.integers(rowCount());
  }

  static boolean isNeeded(LongVector vector, Summary summary) {
    return summary.hasValues()
        && !(vector.isNarrow(summary.minimumRow()) && vector.isNarrow(summary.maximumRow()));
  }

  static void write(LongVector vector, Summary summary, SegmentOutput out, Scratch scratch) {
    int rows = summary.rows();
    long[] halves = scratch.longs(rows);
    for (int row = 0; row < rows; row++) {
      halves[row] = vector.get(vector.isNull(row) ? summary.minimumRow() : row);
    }
    out.integers(halves, rows);
    for (int row = 0; row < rows; row++) {
      halves[row] = vector.high(vector.isNull(row) ? summary.minimumRow() : row);
    }
    out.integers(halves, rows);
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    into.reset(count);
    long[] upper = scratch.longs(count);
    lows.read(from, count, ((LongVector) into).values(), scratch);
    highs.read(from, count, upper, scratch);
    addUpperHalves(upper, (LongVector) into);
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    into.reset(count);
    long[] upper = scratch.longs(count);
    lows.gather(from, rows, count, ((LongVector) into).values(), scratch);
    highs.gather(from, rows, count, upper, scratch);
    addUpperHalves(upper, (LongVector) into);
    nulls.gather(from, rows, count, into);
  }

  private static void addUpperHalves(long[] upper, LongVector into) {
    long[] lower = into.values();
    for (int row = 0, count = into.size(); row < count; row++) {
      into.set(row, upper[row], lower[row]);
    }
  }
}
