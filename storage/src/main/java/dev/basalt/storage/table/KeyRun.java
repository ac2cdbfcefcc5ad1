package dev.basalt.storage.table;

import dev.basalt.core.vector.Vector;
import dev.basalt.storage.chunk.Chunk;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row group's part of a key's index: a sorted entry for each row that has no NULL in the key,
 * made of the hash's upper bits and the row's number. Being immutable like the group, it needs no
 * care from snapshots, rollbacks or recovery.
 */
final class KeyRun {
  static final int ROW_BITS = 17;

  private static final int ROW_MASK = (1 << ROW_BITS) - 1;

  private final LongBuffer entries;

  KeyRun(Chunk chunk) {
    this.entries = chunk.bytes().asLongBuffer();
  }

  static long hashOf(long entry) {
    return entry & ~ROW_MASK;
  }

  static int rowOf(long entry) {
    return (int) entry & ROW_MASK;
  }

  int size() {
    return entries.capacity();
  }

  long get(int position) {
    return entries.get(position);
  }

  /** The first position in the range whose entry is at least the value, or the range's end. */
  int find(long value, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (entries.get(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Takes a key's columns in any order, from any threads. */
  static final class Builder {
    private static final long[] NONE = {};

    private final List<Integer> columns;
    private final BitSet nulls = new BitSet(0);
    private long[] hashes = NONE;
    private int columnsSeen;

    Builder(List<Integer> columns) {
      this.columns = columns;
    }

    boolean covers(int column) {
      return columns.contains(column);
    }

    /** Returns the run's bytes if this column was the last. */
    synchronized @Nullable ByteBuffer add(int column, Vector values) {
      if (columnsSeen++ == 0) {
        hashes = new long[values.size()];
      }
      int place = columns.indexOf(column);
      for (int row = 0; row < hashes.length; row++) {
        if (values.isNull(row)) {
          nulls.set(row);
        } else {
          hashes[row] += KeyHash.share(place, values, row);
        }
      }
      return columnsSeen == columns.size() ? build() : null;
    }

    private ByteBuffer build() {
      int count = 0;
      for (int row = nulls.nextClearBit(0);
          row < hashes.length;
          row = nulls.nextClearBit(row + 1)) {
        hashes[count++] = hashOf(hashes[row]) | row;
      }
      Arrays.sort(hashes, 0, count);
      ByteBuffer bytes = ByteBuffer.allocate(count * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asLongBuffer().put(hashes, 0, count);
      hashes = NONE;
      return bytes;
    }
  }
}
