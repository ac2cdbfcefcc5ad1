package dev.basalt.core.segment;

import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Works out a column's statistics from its segments. */
public final class Statistics {
  private Statistics() {}

  /** The statistics of the segments' rows, taken in the list's order. */
  public static ColumnStatistics of(DataType type, List<StoredSegment> segments) {
    Scratch scratch = new Scratch();
    DistinctSketch sketch = new DistinctSketch();
    Vector minimum = Values.single(type, null);
    Vector maximum = minimum;
    long rows = 0;
    long nullCount = 0;
    boolean sorted = true;
    for (StoredSegment segment : segments) {
      Summary summary = segment.summary();
      rows += summary.rows();
      nullCount += summary.nullCount();
      sorted &= summary.sorted();
      if (summary.hasValues()) {
        Vector low = row(type, segment, summary.minimumRow(), scratch);
        Vector high = row(type, segment, summary.maximumRow(), scratch);
        boolean first = minimum.isNull(0);
        sorted &= first || maximum.compare(0, low, 0) <= 0;
        minimum = first || low.compare(0, minimum, 0) < 0 ? low : minimum;
        maximum = first || high.compare(0, maximum, 0) > 0 ? high : maximum;
        segment.addValuesTo(sketch, scratch);
      }
    }
    double possible = Math.min((double) (rows - nullCount), span(minimum, maximum));
    return new ColumnStatistics(
        nullCount,
        Math.min(Math.rint(sketch.estimate()), possible),
        Values.get(type, minimum, 0),
        Values.get(type, maximum, 0),
        sorted);
  }

  private static Vector row(DataType type, Segment segment, int row, Scratch scratch) {
    Vector value = Vector.of(type);
    segment.read(row, 1, value, scratch);
    return value;
  }

  /** How many values there can be between the bounds. */
  private static double span(Vector minimum, Vector maximum) {
    if (minimum instanceof LongVector low && maximum instanceof LongVector high) {
      return high.getBig(0).subtract(low.getBig(0)).doubleValue() + 1;
    }
    return Double.POSITIVE_INFINITY;
  }
}
