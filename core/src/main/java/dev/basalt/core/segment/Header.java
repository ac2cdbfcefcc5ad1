package dev.basalt.core.segment;

import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;

/**
 * The part that every segment begins with.
 *
 * @param sketch the registers of a {@link DistinctSketch}, or none where the rows are so few that
 *     hashing them when asked is cheap
 */
record Header(
    ByteBuffer buffer, Encoding encoding, Summary summary, ByteBuffer sketch, NullMask nulls) {
  private static final int FIXED_BYTES = 8 * Integer.BYTES;

  /** Leaves the segment's length, which comes first, for the caller to fill in. */
  static void write(
      Encoding encoding, Summary summary, byte[] sketch, Vector values, SegmentOutput out) {
    out.section(FIXED_BYTES)
        .putInt(0)
        .putInt(encoding.tag)
        .putInt(summary.rows())
        .putInt(summary.nullCount())
        .putInt(summary.minimumRow())
        .putInt(summary.maximumRow())
        .putInt(summary.sorted() ? 1 : 0)
        .putInt(sketch.length);
    out.section(sketch.length).put(sketch);
    NullMask.write(summary, values, out);
  }

  static Header read(SegmentInput in) {
    ByteBuffer fixed = in.section(FIXED_BYTES).position(Integer.BYTES);
    Encoding encoding = Encoding.ofTag(fixed.getInt());
    Summary summary =
        new Summary(
            fixed.getInt(), fixed.getInt(), fixed.getInt(), fixed.getInt(), fixed.getInt() != 0);
    ByteBuffer sketch = in.section(fixed.getInt());
    return new Header(in.whole(), encoding, summary, sketch, NullMask.read(summary, in));
  }
}
