package dev.basalt.core.segment;

import dev.basalt.core.vector.BytesVector;
import java.nio.ByteBuffer;

/** Rows of bytes: their offsets, and the bytes end to end. A NULL row is empty. */
final class TextRows {
  /** Copying this many unwanted bytes costs about as much as starting another copy. */
  private static final int BYTES_PER_COPY = 64;

  private final Offsets offsets;
  private final ByteBuffer text;

  TextRows(int rows, SegmentInput in) {
    this.offsets = new Offsets(rows, in);
    this.text = in.section(offsets.get(rows));
  }

  static int length(BytesVector vector, int row) {
    return vector.isNull(row) ? 0 : vector.end(row) - vector.start(row);
  }

  static void write(BytesVector vector, SegmentOutput out, Scratch scratch) {
    int rows = vector.size();
    long[] offsets = scratch.longs(rows + 1);
    long length = 0;
    for (int row = 0; row < rows; row++) {
      offsets[row] = length;
      length += length(vector, row);
    }
    offsets[rows] = length;
    Offsets.write(offsets, rows, out);

    ByteBuffer text = out.section(length);
    int runStart = 0;
    int runEnd = 0;
    for (int row = 0; row < rows; row++) {
      if (!vector.isNull(row)) {
        if (vector.start(row) != runEnd) {
          text.put(vector.data(), runStart, runEnd - runStart);
          runStart = vector.start(row);
        }
        runEnd = vector.end(row);
      }
    }
    text.put(vector.data(), runStart, runEnd - runStart);
  }

  void read(int from, int count, BytesVector out, Scratch scratch) {
    out.reset(count);
    if (count == 0) {
      return;
    }
    int[] starts = out.editStarts();
    int[] ends = out.editEnds();
    int origin = offsets.get(from);
    offsets.read(from + 1, count, origin, ends, scratch);
    starts[0] = 0;
    System.arraycopy(ends, 0, starts, 1, count - 1);
    int length = ends[count - 1];
    text.get(origin, out.editData(length), 0, length);
  }

  /** Returns the rows' total length. Unwanted rows may lie between them, but none before. */
  long gather(int from, int[] rows, int count, BytesVector out, Scratch scratch) {
    out.reset(count);
    if (count == 0) {
      return 0;
    }
    int[] starts = out.editStarts();
    int[] ends = out.editEnds();
    offsets.gather(from, rows, count, starts, scratch);
    offsets.gather(from + 1, rows, count, ends, scratch);
    long wanted = 0;
    for (int i = 0; i < count; i++) {
      wanted += ends[i] - starts[i];
    }
    int origin = starts[0];
    int stretch = ends[count - 1] - origin;
    if (stretch <= wanted + (long) BYTES_PER_COPY * count) {
      text.get(origin, out.editData(stretch), 0, stretch);
      for (int i = 0; i < count; i++) {
        starts[i] -= origin;
        ends[i] -= origin;
      }
    } else {
      byte[] data = out.editData((int) wanted);
      int used = 0;
      for (int i = 0; i < count; i++) {
        int length = ends[i] - starts[i];
        text.get(starts[i], data, used, length);
        starts[i] = used;
        used += length;
        ends[i] = used;
      }
    }
    return wanted;
  }
}
