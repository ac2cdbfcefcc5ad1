package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Booleans, integers, dates, timestamps, and decimals whose values all fit in 64 bits. */
final class IntegerSegment extends StoredSegment implements PackedSegment {
  private final PackedIntegers integers;

  IntegerSegment(DataType type, Header header, SegmentInput in) {
    super(type, header);
    this.integers = in.integers(rowCount());
  }

  static void write(LongVector vector, Summary summary, SegmentOutput out, Scratch scratch) {
    int rows = summary.rows();
    long minimum = summary.hasValues() ? vector.get(summary.minimumRow()) : 0;
    long maximum = summary.hasValues() ? vector.get(summary.maximumRow()) : 0;
    long[] values = vector.values();
    if (summary.nullCount() > 0) {
      long[] inRange = scratch.longs(rows);
      boolean[] nulls = vector.nulls();
      // A NULL repeats a neighbour, so that it does not widen its block.
      int firstValue = 0;
      while (firstValue < rows && nulls[firstValue]) {
        firstValue++;
      }
      long latest = firstValue < rows ? values[firstValue] : 0;
      for (int row = 0; row < rows; row++) {
        latest = nulls[row] ? latest : values[row];
        inRange[row] = latest;
      }
      values = inRange;
    }
    out.integers(values, rows, minimum, maximum);
  }

  @Override
  public PackedIntegers integers() {
    return integers;
  }

  @Override
  public @Nullable BytesVector dictionary() {
    return null;
  }

  @Override
  public int dropNulls(int from, int[] rows, int count) {
    return nulls.drop(from, rows, count);
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    into.reset(count);
    integers.read(from, count, ((LongVector) into).values(), scratch);
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    into.reset(count);
    integers.gather(from, rows, count, ((LongVector) into).values(), scratch);
    nulls.gather(from, rows, count, into);
  }
}
