package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Vector;

/** Lists: offsets into one child segment of all their elements. */
final class ListSegment extends StoredSegment {
  private final Offsets offsets;
  private final StoredSegment elements;

  ListSegment(DataType type, Header header, SegmentInput in) {
    super(type, header);
    this.offsets = new Offsets(rowCount(), in);
    this.elements = open(type.elementType(), in.child(), null);
  }

  /** The segment of the elements must follow. */
  static void writeOffsets(ListVector vector, SegmentOutput out, Scratch scratch) {
    int rows = vector.size();
    long[] offsets = scratch.longs(rows + 1);
    offsets[0] = 0;
    for (int row = 0; row < rows; row++) {
      offsets[row + 1] = vector.end(row);
    }
    Offsets.write(offsets, rows, out);
  }

  @Override
  public long overheadBytes() {
    return super.overheadBytes() + elements.overheadBytes();
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    into.clear();
    ListVector lists = (ListVector) into;
    appendRun(from, count, lists, lists.elements().newEmpty(), scratch);
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    into.clear();
    ListVector lists = (ListVector) into;
    Vector decoded = lists.elements().newEmpty();
    int first = 0;
    for (int i = 1; i <= count; i++) {
      if (i == count || rows[i] != rows[i - 1] + 1) {
        appendRun(from + rows[first], i - first, lists, decoded, scratch);
        first = i;
      }
    }
    nulls.gather(from, rows, count, into);
  }

  /** A list vector ends each row at its last element, so they pass through another vector. */
  private void appendRun(int from, int count, ListVector into, Vector decoded, Scratch scratch) {
    int origin = offsets.get(from);
    elements.read(origin, offsets.get(from + count) - origin, decoded, scratch);
    int start = 0;
    for (int row = from; row < from + count; row++) {
      int end = offsets.get(row + 1) - origin;
      if (end > start) {
        into.elements().appendRange(decoded, start, end - start);
      }
      into.finishRow();
      start = end;
    }
  }
}
