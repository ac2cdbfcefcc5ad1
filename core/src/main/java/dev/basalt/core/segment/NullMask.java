package dev.basalt.core.segment;

import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;

/** One bit for each row, set where it is NULL. It takes no bytes when no row is. */
final class NullMask {
  private static final NullMask NONE = new NullMask(ByteBuffer.allocate(0));

  private final ByteBuffer bits;

  private NullMask(ByteBuffer bits) {
    this.bits = bits;
  }

  static void write(Summary summary, Vector values, SegmentOutput out) {
    if (summary.nullCount() == 0) {
      return;
    }
    int rows = summary.rows();
    ByteBuffer words = out.section(length(rows));
    boolean[] flags = values.nulls();
    for (int first = 0; first < rows; first += Long.SIZE) {
      long word = 0;
      for (int bit = 0; bit < Math.min(Long.SIZE, rows - first); bit++) {
        word |= (flags[first + bit] ? 1L : 0L) << bit;
      }
      words.putLong(word);
    }
  }

  static NullMask read(Summary summary, SegmentInput in) {
    return summary.nullCount() == 0 ? NONE : new NullMask(in.section(length(summary.rows())));
  }

  private static int length(int rows) {
    return (int) ((rows + 63L) / Long.SIZE) * Long.BYTES;
  }

  /** Marks the NULLs among consecutive rows in a vector that has none yet. */
  void read(int from, int count, Vector into) {
    if (this == NONE) {
      return;
    }
    int end = from + count;
    for (int first = from & -Long.SIZE; first < end; first += Long.SIZE) {
      long word = bits.getLong(first >>> 3);
      if (first < from) {
        word &= -1L << (from - first);
      }
      if (end - first < Long.SIZE) {
        word &= (1L << (end - first)) - 1;
      }
      if (word != 0) {
        boolean[] flags = into.editNulls();
        for (; word != 0; word &= word - 1) {
          flags[first - from + Long.numberOfTrailingZeros(word)] = true;
        }
      }
    }
  }

  void gather(int from, int[] rows, int count, Vector into) {
    if (this == NONE) {
      return;
    }
    // A vector that stays free of NULLs takes the faster paths downstream.
    int first = 0;
    while (first < count && bit(from + rows[first]) == 0) {
      first++;
    }
    if (first < count) {
      boolean[] flags = into.editNulls();
      for (int i = first; i < count; i++) {
        flags[i] = bit(from + rows[i]) != 0;
      }
    }
  }

  int drop(int from, int[] rows, int count) {
    if (this == NONE) {
      return count;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      rows[kept] = row;
      kept += 1 - bit(from + row);
    }
    return kept;
  }

  private int bit(int row) {
    return (bits.get(row >>> 3) >> (row & 7)) & 1;
  }
}
