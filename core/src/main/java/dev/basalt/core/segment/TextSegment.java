package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;

/** Text that is stored as it is. */
final class TextSegment extends StoredSegment {
  private final TextRows text;

  TextSegment(DataType type, Header header, SegmentInput in) {
    super(type, header);
    this.text = new TextRows(rowCount(), in);
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    text.read(from, count, (BytesVector) into, scratch);
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    text.gather(from, rows, count, (BytesVector) into, scratch);
    nulls.gather(from, rows, count, into);
  }
}
